package org.archivar.core.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.archivar.core.base.time.Times;
import org.archivar.core.store.codec.CorruptData;
import org.archivar.core.store.journal.SegmentName;
import org.archivar.core.store.journal.SegmentWriter;
import org.jspecify.annotations.Nullable;

/**
 * Moves an archive's samples from memory to files while recording goes on. A checkpoint empties the
 * memory and the journal and is kept short; merges of large cycles run apart from it.
 */
final class Housekeeper {
  /**
   * A checkpoint rewrites at most so many samples, since memory waits for it. The rest is spilled
   * and merged later.
   */
  private static final long QUICK_FOLD_SAMPLES = 8_000_000;

  private static final long LONGEST_SEGMENT = 256L << 20;
  private static final int PARTS_PER_TIER = 16;
  private static final long RETRY_AFTER = 3_000;

  private final Storage storage;
  private final Shelf shelf;
  private final Cycles cycles;
  private final Journal journal;
  private final Supplier<ArchiveProfile> profile;
  private final Object lock;
  private final ReentrantLock checkpointing = new ReentrantLock();
  private final ReentrantLock merging = new ReentrantLock();

  /** The segment that an unfinished checkpoint began. It must be finished before the next. */
  private @Nullable SegmentName unfinished;

  private volatile @Nullable IOException checkpointFailure;
  private volatile @Nullable IOException mergeFailure;
  private volatile boolean closed;
  private volatile long failedAt = Times.BEGIN;

  Housekeeper(
      Storage storage,
      Shelf shelf,
      Cycles cycles,
      Journal journal,
      Supplier<ArchiveProfile> profile,
      Object lock) {
    this.storage = storage;
    this.shelf = shelf;
    this.cycles = cycles;
    this.journal = journal;
    this.profile = profile;
    this.lock = lock;
  }

  @Nullable IOException failure() {
    return checkpointFailure != null ? checkpointFailure : mergeFailure;
  }

  boolean isClosed() {
    return closed;
  }

  /** Runs a checkpoint if a cycle is ripe, memory is short or the journal is broken. */
  void checkpointIfDue(long now) {
    if (Math.abs(now - failedAt) < RETRY_AFTER && checkpointFailure != null) {
      return;
    }
    boolean due;
    boolean rollover = false;
    synchronized (lock) {
      due =
          journal.failure() != null
              || checkpointFailure != null
              || journal.length() > LONGEST_SEGMENT
              || storage.wantsBack(cycles.heapBytes());
      for (Cycle cycle : cycles.unfiled()) {
        FoldPolicy.observe(cycle, now);
        if (cycle.active != null && FoldPolicy.isRipe(cycle, now)) {
          due = true;
          rollover |= cycle.file == null;
        }
      }
    }
    if (due) {
      // Late samples are folded in by the next rollover, however busy their cycle is.
      boolean withRewrites = rollover;
      tryCheckpoint(
          cycle -> FoldPolicy.isRipe(cycle, now) || (withRewrites && cycle.file != null), now);
    }
  }

  /** As {@link #checkpoint}, unless one is running; a failure is kept for health and retried. */
  void tryCheckpoint(Predicate<Cycle> fold, long now) {
    if (checkpointing.tryLock()) {
      try {
        checkpoint(fold);
      } catch (IOException e) {
        failedAt = now;
      } finally {
        checkpointing.unlock();
      }
    }
  }

  /** Writes all memory out: into their files for the chosen cycles, as parts for the others. */
  void checkpoint(Predicate<Cycle> fold) throws IOException {
    checkpointing.lock();
    try {
      if (closed) {
        throw new IOException("the archive is closed");
      }
      if (unfinished != null) {
        writeFrozen(unfinished, List.of());
      }
      SegmentWriter next = journal.createNext();
      unfinished = next.name();
      List<Merge> folds = freeze(next, fold);
      if (journal.progress().ledger().owes()) {
        // No file may have a sample that the journal does not know to be unsettled or unsent.
        next.sync();
      }
      writeFrozen(next.name(), folds);
      journal.retire();
      checkpointFailure = null;
    } catch (IOException e) {
      checkpointFailure = e;
      throw e;
    } catch (RuntimeException e) {
      checkpointFailure = new IOException(e);
      throw e;
    } finally {
      checkpointing.unlock();
    }
  }

  private List<Merge> freeze(SegmentWriter next, Predicate<Cycle> fold) {
    synchronized (lock) {
      journal.switchTo(next);
      // First the step that cannot fail: all that the old segment holds must count as frozen.
      for (Cycle cycle : cycles.unfiled()) {
        cycle.frozen = cycle.active;
        cycle.active = null;
      }
      List<Merge> folds = new ArrayList<>();
      long rewritten = 0;
      for (Cycle cycle : cycles.unfiled()) {
        if (fold.test(cycle)
            && !cycle.merging
            && rewritten + cycle.samplesInFiles() <= QUICK_FOLD_SAMPLES) {
          rewritten += cycle.samplesInFiles();
          cycle.sealed = true;
          cycle.merging = true;
          folds.add(Merge.fold(cycle, next.name()));
        }
      }
      return folds;
    }
  }

  private void writeFrozen(SegmentName mark, List<Merge> folds) throws IOException {
    // A cycle whose file cannot be written is spilled like the rest, and folded later.
    folds.forEach(this::tryMerge);
    List<Merge> spills;
    synchronized (lock) {
      spills =
          cycles.unfiled().stream()
              .filter(cycle -> cycle.frozen != null)
              .map(cycle -> Merge.spill(cycle, mark))
              .toList();
    }
    for (Merge spill : spills) {
      spill.run(shelf, profile.get(), cycles, lock);
    }
    shelf.settleAll();
    journal.releasePrevious();
    unfinished = null;
  }

  /** Folds the parts of ripe cycles into their files, and keeps the parts of the others few. */
  void mergeParts(Predicate<Cycle> fold) {
    merging.lock();
    try {
      for (Merge merge = nextMerge(fold); merge != null; merge = nextMerge(fold)) {
        if (!tryMerge(merge)) {
          return;
        }
      }
      // A merge may have failed after its file was in place, and so not come up again.
      shelf.settleAll();
      mergeFailure = null;
    } catch (IOException e) {
      mergeFailure = e;
    } finally {
      merging.unlock();
    }
  }

  /** Writes the chosen cycles to their files, however long that takes. */
  void fileAll(Predicate<Cycle> chosen) throws IOException {
    checkpoint(chosen);
    mergeParts(chosen);
    IOException failure = failure();
    if (failure != null) {
      throw failure;
    }
  }

  void mergePartsIfDue(long now) {
    if (!closed && (mergeFailure == null || Math.abs(now - failedAt) >= RETRY_AFTER)) {
      mergeParts(cycle -> cycle.active == null && FoldPolicy.isRipe(cycle, now));
      failedAt = mergeFailure == null ? failedAt : now;
    }
  }

  private @Nullable Merge nextMerge(Predicate<Cycle> fold) {
    synchronized (lock) {
      for (Cycle cycle : cycles.unfiled()) {
        if (closed || cycle.merging || cycle.frozen != null || cycle.parts.isEmpty()) {
          continue;
        }
        if (fold.test(cycle)) {
          cycle.sealed = true;
          cycle.merging = true;
          return Merge.foldParts(cycle);
        }
        for (int from = 0; from + PARTS_PER_TIER <= cycle.parts.size(); from++) {
          List<SpillFile> run = cycle.parts.subList(from, from + PARTS_PER_TIER);
          if (run.stream().allMatch(part -> part.tier() == run.get(0).tier())) {
            cycle.merging = true;
            return Merge.compact(cycle, run);
          }
        }
      }
      return null;
    }
  }

  private boolean tryMerge(Merge merge) {
    try {
      merge.run(shelf, profile.get(), cycles, lock);
      return true;
    } catch (IOException e) {
      mergeFailure = e;
      return false;
    } catch (RuntimeException e) {
      mergeFailure = new IOException(e);
      return false;
    } finally {
      synchronized (lock) {
        merge.cycle().merging = false;
      }
    }
  }

  /** Work on the disk. */
  @FunctionalInterface
  interface Work {
    void run() throws IOException;
  }

  /** Writes the indexes that folders lack, one at a time, so that checkpoints can come between. */
  void indexFolders() {
    while (!closed && shelf.tree().lacksAnIndex()) {
      try {
        whileIdle(shelf.tree()::indexAFolder);
      } catch (IOException | CorruptData e) {
        return;
      }
    }
  }

  /** Waits for running work and then closes what it works on. None starts afterwards. */
  void close(Work closing) throws IOException {
    closed = true;
    whileIdle(closing);
  }

  /**
   * Waits for running checkpoints and merges; no other thread starts one until the work is done.
   */
  void whileIdle(Work work) throws IOException {
    merging.lock();
    checkpointing.lock();
    try {
      work.run();
    } finally {
      checkpointing.unlock();
      merging.unlock();
    }
  }
}
