package org.archivar.core.aggregate;

import java.util.List;

/** The functions of OPC UA Part 13 in which every good sample has the same weight. */
public final class StatisticalFunctions implements AggregateProvider {
  @Override
  public List<Aggregate> functions() {
    return List.of(
        Aggregate.declare("Average", 109, DigestPart.GOOD)
            .inRange()
            .reads(StatisticalFunctions::average),
        Aggregate.declare("Count", 119, DigestPart.GOOD, DigestPart.REGIONS)
            .gives(ResultType.WHOLE_NUMBER)
            .unit("")
            .reads(
                view ->
                    view.numberIfCovered(view.get(DigestSum.GOOD_COUNT), view.qualityByCount())),
        Aggregate.declare("StandardDeviationSample", 128, DigestPart.SPREAD, DigestPart.GOOD)
            .reads(StatisticalFunctions::standardDeviation));
  }

  private static TypedSample average(DigestView view) {
    double good = view.get(DigestSum.GOOD_COUNT);
    return good == 0
        ? view.none()
        : view.number(view.get(DigestSum.GOOD_SUM) / good, view.qualityByCount());
  }

  private static TypedSample standardDeviation(DigestView view) {
    double good = view.get(DigestSum.GOOD_COUNT);
    return good == 0
        ? view.none()
        : view.number(
            good == 1 ? 0 : Math.sqrt(view.get(DigestSum.SPREAD_SQUARES) / (good - 1)),
            DigestView.goodIf(good == view.get(DigestSum.SAMPLES)));
  }
}
