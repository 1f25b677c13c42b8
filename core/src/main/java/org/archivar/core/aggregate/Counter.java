package org.archivar.core.aggregate;

import static java.util.Objects.requireNonNull;

import org.archivar.core.sample.Quality;
import org.jspecify.annotations.Nullable;

/** The rise of a counter. Each step counts in the interval of the reading that shows it. */
final class Counter {
  private final Grid grid;
  private final Digest[] digests;
  private final double counterMax;
  private @Nullable Reading accepted;

  /** A fall, which the next reading may take back. */
  private @Nullable Reading fallen;

  private boolean afterGap;

  Counter(Grid grid, Digest[] digests, double counterMax) {
    this.grid = grid;
    this.digests = digests;
    this.counterMax = counterMax;
  }

  void step(Reading reading, Quality quality) {
    // What was counted during a gap may belong to an earlier interval.
    book(reading, Total.COUNTER_DOUBTS, quality != Quality.GOOD || afterGap ? 1 : 0);
    afterGap = quality == Quality.BAD;
    if (quality == Quality.BAD) {
      return;
    }
    book(reading, Total.COUNTER_READINGS, 1);
    if (fallen != null && reading.minus(requireNonNull(accepted)) < 0) {
      acceptFall(fallen);
    }
    double rise = accepted == null ? 0 : reading.minus(accepted);
    fallen = rise < 0 ? reading : null;
    if (fallen == null) {
      book(reading, Total.RISE, rise);
      accepted = reading;
    }
  }

  private void acceptFall(Reading low) {
    double fall = requireNonNull(accepted).minus(low);
    double rise = counterMax > 0 && fall > counterMax / 2 ? counterMax - fall : low.number();
    // A reading below zero or beyond counterMax does not tell what was counted.
    book(low, rise < 0 ? Total.COUNTER_DOUBTS : Total.RISE, rise < 0 ? 1 : rise);
    accepted = low;
  }

  boolean isUndecided() {
    return fallen != null && fallen.time() < grid.span().end();
  }

  /** There is no further reading. */
  void finish() {
    if (fallen != null) {
      book(fallen, Total.COUNTER_DOUBTS, 1);
      acceptFall(fallen);
    }
  }

  private void book(Reading reading, Total total, double amount) {
    int index = grid.indexOf(reading.time());
    if (index >= 0 && index < grid.size()) {
      digests[index].add(total, amount);
    }
  }
}
