package org.archivar.core.aggregate;

import static java.util.Objects.requireNonNull;

import org.archivar.core.sample.Quality;
import org.jspecify.annotations.Nullable;

/** Adds up the rise of a counter. Each step counts in the interval of the reading that shows it. */
final class CounterRise {
  private final IntervalGrid grid;
  private final Digest[] digests;
  private final double counterMax;
  private @Nullable TypedSample accepted;

  /** A reading below the accepted one. If the next reading is back up, this one is ignored. */
  private @Nullable TypedSample fallen;

  private boolean afterGap;

  CounterRise(IntervalGrid grid, Digest[] digests, double counterMax) {
    this.grid = grid;
    this.digests = digests;
    this.counterMax = counterMax;
  }

  void step(TypedSample reading, Quality quality) {
    // What was counted during a gap may belong to an earlier interval.
    addAt(reading, DigestSum.COUNTER_DOUBTS, quality != Quality.GOOD || afterGap ? 1 : 0);
    afterGap = quality == Quality.BAD;
    if (quality == Quality.BAD) {
      return;
    }
    addAt(reading, DigestSum.COUNTER_READINGS, 1);
    if (fallen != null && reading.minus(requireNonNull(accepted)) < 0) {
      acceptFall(fallen);
    }
    double rise = accepted == null ? 0 : reading.minus(accepted);
    fallen = rise < 0 ? reading : null;
    if (fallen == null) {
      addAt(reading, DigestSum.RISE, rise);
      accepted = reading;
    }
  }

  private void acceptFall(TypedSample low) {
    double fall = requireNonNull(accepted).minus(low);
    double rise = counterMax > 0 && fall > counterMax / 2 ? counterMax - fall : low.number();
    // A reading below zero or beyond counterMax does not tell what was counted.
    addAt(low, rise < 0 ? DigestSum.COUNTER_DOUBTS : DigestSum.RISE, rise < 0 ? 1 : rise);
    accepted = low;
  }

  boolean isUndecided() {
    return fallen != null && fallen.time() < grid.span().end();
  }

  /** Call this when there is no further reading. */
  void finish() {
    if (fallen != null) {
      addAt(fallen, DigestSum.COUNTER_DOUBTS, 1);
      acceptFall(fallen);
    }
  }

  private void addAt(TypedSample reading, DigestSum sum, double amount) {
    int index = grid.indexOf(reading.time());
    if (index >= 0 && index < grid.size()) {
      digests[index].add(sum, amount);
    }
  }
}
