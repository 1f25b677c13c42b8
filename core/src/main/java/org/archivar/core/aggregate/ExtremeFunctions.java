package org.archivar.core.aggregate;

import java.util.List;
import org.archivar.core.sample.Quality;

/** The functions of OPC UA Part 13 that look for the lowest and the highest good value. */
public final class ExtremeFunctions implements AggregateProvider {
  @Override
  public List<Aggregate> functions() {
    return List.of(
        declare("Minimum", 114, Aggregate.Stamp.EXTREME).reads(ExtremeFunctions::minimum),
        declare("Maximum", 115, Aggregate.Stamp.EXTREME).reads(ExtremeFunctions::maximum),
        declare("MinimumActualTime", 116, Aggregate.Stamp.SAMPLE).reads(ExtremeFunctions::minimum),
        declare("MaximumActualTime", 117, Aggregate.Stamp.SAMPLE).reads(ExtremeFunctions::maximum),
        Aggregate.declare("Range", 118, DigestPart.GOOD).reads(ExtremeFunctions::range));
  }

  private static Aggregate.Declaration declare(String label, int code, Aggregate.Stamp stamp) {
    return Aggregate.declare(label, code, DigestPart.GOOD)
        .gives(ResultType.SAMPLE_TYPE)
        .inRange()
        .stamp(stamp);
  }

  private static TypedSample minimum(DigestView view) {
    return extreme(view, DigestSample.MIN_GOOD, DigestSample.MIN_UNCERTAIN);
  }

  private static TypedSample maximum(DigestView view) {
    return extreme(view, DigestSample.MAX_GOOD, DigestSample.MAX_UNCERTAIN);
  }

  /** The figure is uncertain if a sample is bad, or if an uncertain value lies beyond it. */
  private static TypedSample extreme(DigestView view, DigestSample good, DigestSample uncertain) {
    TypedSample extreme = view.get(good);
    if (extreme == null) {
      return view.none();
    }
    TypedSample other = view.get(uncertain);
    boolean certain =
        view.badCount() == 0 && (other == null || good.choose(extreme, other).equals(extreme));
    return extreme.withStatus(DigestView.goodIf(certain).status());
  }

  private static TypedSample range(DigestView view) {
    TypedSample min = minimum(view);
    TypedSample max = maximum(view);
    return min.absent()
        ? min
        : view.number(
            max.minus(min),
            DigestView.goodIf(min.quality() == Quality.GOOD && max.quality() == Quality.GOOD));
  }
}
