package org.archivar.core.aggregate;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Up to four samples of each interval, from which a chart looks as it would from all samples. */
public final class TrendFunction implements AggregateProvider {
  private static final int MAX_POINTS = 4;

  @Override
  public List<Aggregate> functions() {
    return List.of(
        Aggregate.declare("trend", 129, DigestPart.TREND)
            .gives(ResultType.SAMPLE_TYPE)
            .inRange()
            .readsPoints(TrendFunction::points));
  }

  /**
   * Returns the first, the lowest, the highest and the last sample, and the one at which a gap
   * begins, in order of time. If these are five different samples, the first is left out.
   */
  private static List<TypedSample> points(DigestView view) {
    List<TypedSample> points =
        Stream.of(
                DigestSample.FIRST,
                DigestSample.MIN,
                DigestSample.MAX,
                DigestSample.FIRST_GAP,
                DigestSample.LAST)
            .map(view::get)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return points.stream()
        .skip(Math.max(0, points.size() - MAX_POINTS))
        .sorted(Comparator.comparingLong(TypedSample::time))
        .toList();
  }
}
