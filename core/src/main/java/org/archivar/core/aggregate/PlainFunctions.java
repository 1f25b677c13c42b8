package org.archivar.core.aggregate;

import java.util.List;
import org.archivar.core.sample.Quality;
import org.jspecify.annotations.Nullable;

/** The functions that count every number, whatever its status and however long it lasts. */
public final class PlainFunctions implements AggregateProvider {
  @Override
  public List<Aggregate> functions() {
    return List.of(
        Aggregate.declare("sum", 49, DigestPart.PLAIN).reads(view -> sum(view, 1)),
        Aggregate.declare("avg", 50, DigestPart.PLAIN)
            .inRange()
            .reads(view -> sum(view, view.get(DigestSum.NUMBERS))),
        sample("min", 51, DigestSample.MIN, Aggregate.Stamp.EXTREME),
        sample("max", 52, DigestSample.MAX, Aggregate.Stamp.EXTREME),
        Aggregate.declare("count", 104, DigestPart.PLAIN)
            .gives(ResultType.WHOLE_NUMBER)
            .unit("")
            .reads(view -> view.number(view.get(DigestSum.NUMBERS), Quality.GOOD)),
        sample("first", 105, DigestSample.FIRST_NUMBER, Aggregate.Stamp.INTERVAL_START),
        sample("last", 106, DigestSample.LAST_NUMBER, Aggregate.Stamp.INTERVAL_START));
  }

  private static Aggregate sample(
      String label, int code, DigestSample which, Aggregate.Stamp stamp) {
    return Aggregate.declare(label, code, DigestPart.PLAIN)
        .gives(ResultType.SAMPLE_TYPE)
        .inRange()
        .stamp(stamp)
        .reads(view -> rated(view, view.get(which)));
  }

  private static TypedSample sum(DigestView view, double divisor) {
    return view.get(DigestSum.NUMBERS) == 0
        ? view.none()
        : rated(view, view.number(view.get(DigestSum.SUM) / divisor, Quality.GOOD));
  }

  /**
   * Gives the figure the quality of its samples. It keeps its value even if all of them are bad.
   */
  private static TypedSample rated(DigestView view, @Nullable TypedSample figure) {
    double numbers = view.get(DigestSum.NUMBERS);
    Quality quality =
        view.get(DigestSum.BAD_NUMBERS) == numbers
            ? Quality.BAD
            : DigestView.goodIf(view.get(DigestSum.GOOD_NUMBERS) == numbers);
    return figure == null ? view.none() : figure.withStatus(quality.status());
  }
}
