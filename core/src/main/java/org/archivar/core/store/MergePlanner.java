package org.archivar.core.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.archivar.core.store.journal.SegmentName;
import org.jspecify.annotations.Nullable;

/**
 * Decides what is merged when. A cycle that is over is written to its file once samples have
 * stopped coming, so that a stream of late ones does not rewrite the file for each. The {@link
 * CycleTable} calls these rules under its lock.
 */
final class MergePlanner {
  private static final long QUIET_BEFORE_FIRST_FILE = 1_500;
  private static final long QUIET_BEFORE_REWRITE = 10_000;
  private static final long LONGEST_WAIT = 300_000;

  /**
   * A checkpoint rewrites at most so many samples, since memory waits for it. The rest is spilled
   * and merged later.
   */
  private static final long MOST_SAMPLES_REWRITTEN = 8_000_000;

  private static final int SPILLS_PER_MERGE = 16;

  /** The most urgent reason that the cycles in memory give for a checkpoint. */
  enum Ripeness {
    NONE,
    /** A closed cycle has late samples for its file. */
    REWRITE,
    /** A cycle is over and has no file yet. */
    ROLLOVER
  }

  private MergePlanner() {}

  /** Measures how long each cycle has been quiet. It must be called regularly. */
  static Ripeness observe(Cycles cycles, long now) {
    Ripeness ripeness = Ripeness.NONE;
    for (Cycle cycle : cycles.unfiled()) {
      if (cycle.written || cycle.quietSince > now) {
        cycle.written = false;
        cycle.quietSince = now;
      }
      if (cycle.isOver(now)) {
        cycle.waitingSince = Math.min(cycle.waitingSince, now);
      }
      if (ripeness != Ripeness.ROLLOVER && cycle.active != null && isRipe(cycle, now)) {
        ripeness = cycle.file == null ? Ripeness.ROLLOVER : Ripeness.REWRITE;
      }
    }
    return ripeness;
  }

  /** Whether the cycle is over, and has been quiet or has waited long enough for its file. */
  static boolean isRipe(Cycle cycle, long now) {
    long quiet = cycle.file == null ? QUIET_BEFORE_FIRST_FILE : QUIET_BEFORE_REWRITE;
    return cycle.isOver(now)
        && (now - cycle.quietSince >= quiet || now - cycle.waitingSince >= LONGEST_WAIT);
  }

  /** Freezes all memory, and returns the merges that write the chosen cycles to their files. */
  static List<Merge> freeze(Cycles cycles, Predicate<Cycle> chosen, SegmentName mark) {
    // First the step that cannot fail: all that the old segment holds must count as frozen.
    for (Cycle cycle : cycles.unfiled()) {
      cycle.frozen = cycle.active;
      cycle.active = null;
    }
    List<Merge> merges = new ArrayList<>();
    long rewritten = 0;
    for (Cycle cycle : cycles.unfiled()) {
      if (chosen.test(cycle)
          && !cycle.merging
          && rewritten + cycle.samplesInFiles() <= MOST_SAMPLES_REWRITTEN) {
        rewritten += cycle.samplesInFiles();
        merges.add(Merge.allIntoFile(cycle, mark));
      }
    }
    for (Merge merge : merges) {
      merge.cycle().sealed = true;
      merge.cycle().merging = true;
    }
    return merges;
  }

  static List<Merge> spills(Cycles cycles, SegmentName mark) {
    return cycles.unfiled().stream()
        .filter(cycle -> cycle.frozen != null)
        .map(cycle -> Merge.spill(cycle, mark))
        .toList();
  }

  /**
   * The next merge of spill files: into the cycle's file if the cycle is chosen, else into one
   * larger spill file, so that they stay few.
   */
  static @Nullable Merge nextOfSpills(Cycles cycles, Predicate<Cycle> chosen) {
    for (Cycle cycle : cycles.unfiled()) {
      if (cycle.merging || cycle.frozen != null || cycle.spills.isEmpty()) {
        continue;
      }
      if (chosen.test(cycle)) {
        cycle.sealed = true;
        cycle.merging = true;
        return Merge.spillsIntoFile(cycle);
      }
      for (int from = 0; from + SPILLS_PER_MERGE <= cycle.spills.size(); from++) {
        List<SpillFile> run = cycle.spills.subList(from, from + SPILLS_PER_MERGE);
        if (run.stream().allMatch(spill -> spill.level() == run.get(0).level())) {
          cycle.merging = true;
          return Merge.compact(cycle, run);
        }
      }
    }
    return null;
  }
}
