package org.archivar.core.aggregate;

import java.util.List;
import org.archivar.core.sample.Quality;
import org.jspecify.annotations.Nullable;

/** The functions of OPC UA Part 13 that look at the first and the last sample of an interval. */
public final class StartEndFunctions implements AggregateProvider {
  @Override
  public List<Aggregate> functions() {
    return List.of(
        sample("Start", 120, DigestSample.FIRST),
        sample("End", 121, DigestSample.LAST),
        Aggregate.declare("Delta", 122, DigestPart.GOOD).reads(StartEndFunctions::delta));
  }

  private static Aggregate sample(String label, int code, DigestSample which) {
    return Aggregate.declare(label, code, DigestPart.GOOD)
        .gives(ResultType.SAMPLE_TYPE)
        .inRange()
        .stamp(Aggregate.Stamp.SAMPLE)
        .reads(view -> asFigure(view, view.get(which)));
  }

  private static TypedSample asFigure(DigestView view, @Nullable TypedSample sample) {
    if (sample == null) {
      return view.none();
    }
    return sample.quality() == Quality.BAD
        ? TypedSample.none(sample.time())
        : sample.withStatus(sample.quality().status());
  }

  private static TypedSample delta(DigestView view) {
    TypedSample first = view.get(DigestSample.FIRST_GOOD);
    TypedSample last = view.get(DigestSample.LAST_GOOD);
    return first == null || last == null
        ? view.none()
        : view.number(
            last.minus(first),
            DigestView.goodIf(
                first.equals(view.get(DigestSample.FIRST))
                    && last.equals(view.get(DigestSample.LAST))));
  }
}
