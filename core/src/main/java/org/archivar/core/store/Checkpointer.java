package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import org.archivar.core.base.time.Times;
import org.archivar.core.store.journal.SegmentName;
import org.archivar.core.store.journal.SegmentWriter;
import org.jspecify.annotations.Nullable;

/**
 * Moves an archive's samples from memory to files while recording goes on. A checkpoint empties the
 * memory and the journal, and is kept short. Merges of spill files may take long, and run beside
 * checkpoints.
 */
final class Checkpointer {
  /** Work on the disk. */
  @FunctionalInterface
  interface Work {
    void run() throws IOException;
  }

  private static final long LONGEST_SEGMENT = 256L << 20;
  private static final long RETRY_AFTER = 3_000;

  private final Storage storage;
  private final ArchiveFolder folder;
  private final CycleTable table;
  private final Journal journal;
  private final MergeWriter writer;

  /** One merge of spill files runs at a time. It is taken before {@link #checkpointLock}. */
  private final ReentrantLock mergeLock = new ReentrantLock();

  private final ReentrantLock checkpointLock = new ReentrantLock();

  /** The segment that an unfinished checkpoint began. It must be finished before the next. */
  @GuardedBy("checkpointLock")
  private @Nullable SegmentName unfinished;

  private volatile @Nullable IOException checkpointFailure;
  private volatile @Nullable IOException mergeFailure;
  private volatile long failedAt = Times.BEGIN;
  private volatile boolean closed;

  Checkpointer(
      Storage storage,
      ArchiveFolder folder,
      CycleTable table,
      Journal journal,
      MergeWriter writer) {
    this.storage = storage;
    this.folder = folder;
    this.table = table;
    this.journal = journal;
    this.writer = writer;
  }

  /** Why the last checkpoint or merge failed, until one succeeds. */
  @Nullable IOException failure() {
    IOException ofCheckpoint = checkpointFailure;
    return ofCheckpoint != null ? ofCheckpoint : mergeFailure;
  }

  boolean isClosed() {
    return closed;
  }

  /** Runs a checkpoint if a cycle is ripe, memory is short or the journal is broken. */
  void checkpointIfDue(long now) {
    if (checkpointFailure != null && Math.abs(now - failedAt) < RETRY_AFTER) {
      return;
    }
    MergePlanner.Ripeness ripeness = table.observe(now);
    if (ripeness != MergePlanner.Ripeness.NONE
        || journal.failure() != null
        || checkpointFailure != null
        || journal.length() > LONGEST_SEGMENT
        || storage.shouldSpill(table.heapBytes())) {
      // Late samples reach their file by the next rollover, however busy their cycle is.
      boolean rollover = ripeness == MergePlanner.Ripeness.ROLLOVER;
      tryCheckpoint(
          cycle -> MergePlanner.isRipe(cycle, now) || (rollover && cycle.file != null), now);
    }
  }

  /** As {@link #checkpoint}, unless one is running. A failure shows in {@link #failure}. */
  void tryCheckpoint(Predicate<Cycle> chosen, long now) {
    if (checkpointLock.tryLock()) {
      try {
        checkpoint(chosen);
      } catch (IOException e) {
        failedAt = now;
      } finally {
        checkpointLock.unlock();
      }
    }
  }

  /** As {@link #spillAll}, unless a checkpoint is running. A failure shows in {@link #failure}. */
  void trySpillAll() {
    tryCheckpoint(cycle -> false, Times.BEGIN);
  }

  /** Writes all memory to spill files. */
  void spillAll() throws IOException {
    checkpoint(cycle -> false);
  }

  /** Writes all memory out: the chosen cycles to their files, the others to spill files. */
  private void checkpoint(Predicate<Cycle> chosen) throws IOException {
    checkpointLock.lock();
    try {
      if (closed) {
        throw new IOException("the archive is closed");
      }
      if (unfinished != null) {
        spillFrozen(unfinished);
      }
      SegmentWriter next = journal.createNext();
      unfinished = next.name();
      writeChosen(table.freeze(next, chosen));
      spillFrozen(next.name());
      journal.deleteOldSegments();
      checkpointFailure = null;
    } catch (IOException e) {
      checkpointFailure = e;
      throw e;
    } catch (RuntimeException e) {
      checkpointFailure = new IOException(e);
      throw e;
    } finally {
      checkpointLock.unlock();
    }
  }

  /** A cycle whose file cannot be written is spilled like the rest, and gets its file later. */
  private void writeChosen(List<Merge> planned) throws IOException {
    Deque<Merge> waiting = new ArrayDeque<>(planned);
    try {
      journal.write();
      if (journal.progress().watermarks().hasPendingWork()) {
        // No file may have a sample that the journal does not know to be unsettled or unsent.
        journal.syncCurrent();
      }
      while (!waiting.isEmpty()) {
        tryMerge(waiting.remove());
      }
    } finally {
      // A merge that has not run must be ended too, or its cycle would never get a file.
      waiting.forEach(table::endMerge);
    }
  }

  @GuardedBy("checkpointLock")
  private void spillFrozen(SegmentName mark) throws IOException {
    for (Merge spill : table.spills(mark)) {
      writer.write(spill);
    }
    folder.finishReplacements();
    journal.releasePrevious();
    unfinished = null;
  }

  void mergeSpillsIfDue(long now) {
    if (!closed && (mergeFailure == null || Math.abs(now - failedAt) >= RETRY_AFTER)) {
      mergeSpills(cycle -> cycle.active == null && MergePlanner.isRipe(cycle, now));
      if (mergeFailure != null) {
        failedAt = now;
      }
    }
  }

  /** Merges the spill files of the chosen cycles into their files, and keeps the others few. */
  private void mergeSpills(Predicate<Cycle> chosen) {
    mergeLock.lock();
    try {
      for (Merge merge; !closed && (merge = table.nextMergeOfSpills(chosen)) != null; ) {
        if (!tryMerge(merge)) {
          return;
        }
      }
      // A merge may have failed after its file was in place, and so not come up again.
      folder.finishReplacements();
      mergeFailure = null;
    } catch (IOException e) {
      mergeFailure = e;
    } finally {
      mergeLock.unlock();
    }
  }

  private boolean tryMerge(Merge merge) {
    try {
      writer.write(merge);
      return true;
    } catch (IOException e) {
      mergeFailure = e;
      return false;
    } catch (RuntimeException e) {
      mergeFailure = new IOException(e);
      return false;
    } finally {
      table.endMerge(merge);
    }
  }

  /** Writes the chosen cycles to their files, however long that takes. */
  void fileAll(Predicate<Cycle> chosen) throws IOException {
    checkpoint(chosen);
    mergeSpills(chosen);
    IOException failure = failure();
    if (failure != null) {
      throw failure;
    }
  }

  /**
   * Waits for running checkpoints and merges. No other thread starts one until the work is done.
   */
  void whilePaused(Work work) throws IOException {
    mergeLock.lock();
    try {
      checkpointLock.lock();
      try {
        work.run();
      } finally {
        checkpointLock.unlock();
      }
    } finally {
      mergeLock.unlock();
    }
  }

  /** Waits for running checkpoints and merges, and then runs the work. None starts afterwards. */
  void close(Work closing) throws IOException {
    closed = true;
    whilePaused(closing);
  }
}
