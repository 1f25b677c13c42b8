package org.archivar.core.aggregate;

import java.util.List;
import org.archivar.core.sample.Quality;

/** The functions of OPC UA Part 13 about how long a quality or state lasts, and its changes. */
public final class StateFunctions implements AggregateProvider {
  @Override
  public List<Aggregate> functions() {
    return List.of(
        duration("DurationGood", 123, DigestPart.REGIONS)
            .reads(view -> view.numberIfCovered(view.get(DigestSum.GOOD_TIME), Quality.GOOD)),
        duration("DurationBad", 124, DigestPart.REGIONS)
            .reads(view -> view.numberIfCovered(view.width() - usableTime(view), Quality.GOOD)),
        Aggregate.declare("PercentGood", 125, DigestPart.REGIONS)
            .unit("%")
            .reads(
                view ->
                    view.numberIfCovered(
                        100 * view.get(DigestSum.GOOD_TIME) / view.width(), Quality.GOOD)),
        duration("DurationInStateNonZero", 126, DigestPart.STATES, DigestPart.REGIONS)
            .reads(
                view ->
                    view.numberIfCovered(
                        view.get(DigestSum.NONZERO_TIME), view.qualityByTime(usableTime(view)))),
        Aggregate.declare(
                "NumberOfTransitions", 127, DigestPart.STATES, DigestPart.GOOD, DigestPart.REGIONS)
            .gives(ResultType.WHOLE_NUMBER)
            .unit("")
            .reads(
                view ->
                    view.numberIfCovered(view.get(DigestSum.TRANSITIONS), view.qualityByCount())));
  }

  private static Aggregate.Declaration duration(String label, int code, DigestPart... parts) {
    return Aggregate.declare(label, code, parts).gives(ResultType.WHOLE_NUMBER).unit("ms");
  }

  private static double usableTime(DigestView view) {
    return view.get(DigestSum.GOOD_TIME)
        + (view.options().uncertainAsBad() ? 0 : view.get(DigestSum.UNCERTAIN_TIME));
  }
}
