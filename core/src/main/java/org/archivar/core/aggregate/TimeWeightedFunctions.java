package org.archivar.core.aggregate;

import static java.util.Objects.requireNonNull;

import java.util.List;

/** The functions of OPC UA Part 13 that follow the line through the samples. */
public final class TimeWeightedFunctions implements AggregateProvider {
  private static final String INTEGRAL_UNIT = Aggregate.VARIABLE_UNIT + "·s";

  @Override
  public List<Aggregate> functions() {
    return List.of(
        declare("Interpolative", 108).inRange().reads(TimeWeightedFunctions::valueAtStart),
        declare("TimeAverage", 110)
            .inRange()
            .reads(view -> byInterpolatedBounds(view, false, true)),
        declare("TimeAverage2", 111).inRange().reads(view -> bySimpleBounds(view, true)),
        declare("Total", 112)
            .unit(INTEGRAL_UNIT)
            .reads(view -> byInterpolatedBounds(view, view.options().stepped(), false)),
        declare("Total2", 113).unit(INTEGRAL_UNIT).reads(view -> bySimpleBounds(view, false)));
  }

  private static Aggregate.Declaration declare(String label, int code) {
    return Aggregate.declare(label, code, DigestPart.AREAS, DigestPart.REGIONS);
  }

  private static TypedSample valueAtStart(DigestView view) {
    TypedSample value = view.get(DigestSample.AT_START);
    return value != null && value.time() == view.start() ? value : view.none();
  }

  /**
   * The line bridges bad samples, and goes on from the last usable sample to its interval's end.
   */
  private static TypedSample byInterpolatedBounds(DigestView view, boolean stepped, boolean mean) {
    TypedSample tail = view.get(DigestSample.TAIL);
    double beyond = tail == null ? 0 : (double) (view.end() - tail.time());
    double time = view.get(DigestSum.BRIDGED_TIME) + beyond;
    double area =
        view.get(stepped ? DigestSum.STEPPED_AREA : DigestSum.SLOPED_AREA)
            + (tail == null
                ? 0
                : (tail.number() + view.get(DigestSum.TAIL_SLOPE) * beyond / 2) * beyond);
    boolean certain =
        view.get(DigestSum.BRIDGED_TIME) == (double) (view.end() - view.start())
            && view.get(stepped ? DigestSum.STEPPED_DOUBT_TIME : DigestSum.SLOPED_DOUBT_TIME) == 0;
    return time == 0
        ? view.none()
        : view.number(area / (mean ? time : 1000), DigestView.goodIf(certain));
  }

  /**
   * The line ends at a bad sample. In a stepped mean, the last value holds to its interval's end.
   */
  private static TypedSample bySimpleBounds(DigestView view, boolean mean) {
    TypedSample last = view.get(DigestSample.END_OF_DATA);
    double held =
        last == null || last.absent() || !mean || !view.options().stepped()
            ? 0
            : (double) Math.max(0, Math.min(view.now(), view.end()) - last.time() - 1);
    double time = view.get(DigestSum.SIMPLE_TIME) + held;
    double area =
        view.get(DigestSum.SIMPLE_AREA) + (held == 0 ? 0 : requireNonNull(last).number() * held);
    return time == 0
        ? view.none()
        : view.number(
            area / (mean ? time : 1000), view.qualityByTime(view.get(DigestSum.SIMPLE_SURE_TIME)));
  }
}
