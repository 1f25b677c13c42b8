package org.archivar.core.store;

/**
 * When a cycle that is over is written to its file: once samples have stopped coming, so that a
 * stream of late ones does not rewrite the file for each.
 */
final class FoldPolicy {
  private static final long QUIET_BEFORE_FIRST_FILE = 1_500;
  private static final long QUIET_BEFORE_REWRITE = 10_000;
  private static final long LONGEST_WAIT = 300_000;

  private FoldPolicy() {}

  /** To be called regularly for every cycle that has anything outside its file. */
  static void observe(Cycle cycle, long now) {
    if (cycle.written || cycle.quietSince > now) {
      cycle.written = false;
      cycle.quietSince = now;
    }
    if (cycle.isOver(now)) {
      cycle.waitingSince = Math.min(cycle.waitingSince, now);
    }
  }

  static boolean isRipe(Cycle cycle, long now) {
    long quiet = cycle.file == null ? QUIET_BEFORE_FIRST_FILE : QUIET_BEFORE_REWRITE;
    return cycle.isOver(now)
        && (now - cycle.quietSince >= quiet || now - cycle.waitingSince >= LONGEST_WAIT);
  }
}
