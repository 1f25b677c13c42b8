package org.archivar.core.engine;

import java.time.Duration;
import java.util.function.Supplier;
import org.archivar.core.base.time.TimeSource;

/**
 * Decides when the journals are synced, so that live samples are on the disk within {@code
 * flushInterval}. A sync starts every half interval; the other half is left for a late timer and
 * for the sync itself. No method may be called under the engine lock.
 */
final class JournalSync {
  /** The scheduler comes back at least this often, because it takes the ticks too. */
  private static final long LONGEST_PAUSE = 500;

  private static final long SHORTEST_PAUSE = 5;

  private final Supplier<ActiveConfiguration> active;
  private final TimeSource time;

  /** When the last sync of the schedule began, by the time that never jumps. */
  private volatile long syncedAt;

  /** The pause that the scheduler was last told to make. */
  private volatile long pause;

  JournalSync(Supplier<ActiveConfiguration> active, TimeSource time) {
    this.active = active;
    this.time = time;
    syncedAt = time.elapsed();
  }

  /** Syncs all journals. A failing disk shows in the archive's fault. */
  void syncNow() {
    active.get().archives().forEach(OpenArchive::flush);
  }

  /** Syncs if that is due, and returns the milliseconds until the next call. */
  long syncIfDue() {
    long elapsed = time.elapsed();
    if (elapsed - syncedAt >= period()) {
      syncedAt = elapsed;
      syncNow();
    }
    long untilDue = syncedAt + period() - time.elapsed();
    long next = Math.max(SHORTEST_PAUSE, Math.min(LONGEST_PAUSE, untilDue));
    pause = next;
    return next;
  }

  /**
   * Syncs if the batch cannot wait for the scheduler. That is so with an interval of zero, and
   * while the scheduler still sleeps by a longer interval than the present one.
   */
  void afterBatch() {
    if (interval().isZero() || period() < pause) {
      syncNow();
    }
  }

  private long period() {
    return Math.max(SHORTEST_PAUSE, interval().toMillis() / 2);
  }

  private Duration interval() {
    return active.get().configuration().flushInterval();
  }
}
