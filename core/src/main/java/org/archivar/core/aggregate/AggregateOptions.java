package org.archivar.core.aggregate;

import org.archivar.core.base.Refusal;
import org.archivar.core.sample.Quality;

/** The options of aggregate functions that OPC UA Part 13 defines. */
public record AggregateOptions(
    boolean stepped,
    boolean uncertainAsBad,
    int percentGood,
    int percentBad,
    boolean slopedExtrapolation) {
  public static final AggregateOptions DEFAULT = new AggregateOptions(false, true, 100, 100, false);

  public AggregateOptions checked() {
    if (percentGood + percentBad < 100) {
      throw Refusal.invalid(
          "percentGood and percentBad must add up to at least 100, or an interval could be both"
              + " good and bad");
    }
    return this;
  }

  /** Whether a line may be drawn through a sample of this quality. */
  public boolean isUsable(Quality quality) {
    return quality == Quality.GOOD || (quality == Quality.UNCERTAIN && !uncertainAsBad);
  }

  /**
   * Rates an interval by its shares of good and bad samples or time. If both limits are met, it is
   * good.
   */
  public Quality byShares(double good, double bad, double all) {
    return good * 100 >= percentGood * all
        ? Quality.GOOD
        : bad * 100 >= percentBad * all ? Quality.BAD : Quality.UNCERTAIN;
  }
}
