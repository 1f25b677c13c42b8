package org.archivar.core.aggregate;

import java.util.List;

/** How much a counter has risen. {@link CounterRise} allows for wraps and resets. */
public final class ConsumptionFunction implements AggregateProvider {
  @Override
  public List<Aggregate> functions() {
    return List.of(
        Aggregate.declare("consumption", 107, DigestPart.COUNTER, DigestPart.REGIONS)
            .reads(ConsumptionFunction::rise));
  }

  /** An interval that lies between two readings has the figure 0, since no rise was seen in it. */
  private static TypedSample rise(DigestView view) {
    boolean hasValue = view.get(DigestSum.GOOD_TIME) + view.get(DigestSum.UNCERTAIN_TIME) > 0;
    return view.get(DigestSum.COUNTER_READINGS) == 0 && !hasValue
        ? view.none()
        : view.number(
            view.get(DigestSum.RISE), DigestView.goodIf(view.get(DigestSum.COUNTER_DOUBTS) == 0));
  }
}
