package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.SegmentName;
import org.archivar.core.store.journal.SegmentWriter;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * The state of one store in memory: its cycles, and which file or memory holds each. Every method
 * is one atomic step. Recording needs the lock, so nothing in here uses the disk, and no mutable
 * state leaves this class. A step that appends to the journal leaves the writing to its caller.
 */
final class CycleTable {
  private final Journal journal;
  private final ChangeTracker changes;
  private final SeriesNumbers numbers;
  private final LotIndex lots;
  private volatile ArchiveProfile profile;
  private final Object lock = new Object();

  @GuardedBy("lock")
  private final Cycles cycles;

  @GuardedBy("lock")
  private final NewestTimes newest;

  /** The table takes the recovered cycles over; the caller must not use them again. */
  CycleTable(Cycles recovered, Journal journal, ChangeTracker changes, ArchiveProfile profile) {
    this.cycles = recovered;
    this.journal = journal;
    this.changes = changes;
    this.profile = profile;
    numbers = recovered.numbers();
    lots = recovered.lots();
    newest =
        new NewestTimes(numbers, Math.max(recovered.lastTime(), changes.watermarks().offloaded()));
  }

  ArchiveProfile profile() {
    return profile;
  }

  /** The index has a lock of its own. */
  LotIndex lots() {
    return lots;
  }

  void follow(ArchiveProfile next) {
    synchronized (lock) {
      profile = next;
      cycles.follow(next.calendar());
    }
  }

  /** Under this lock, because the watermarks decide in which times a cycle may begin. */
  void updateWatermarks(UnaryOperator<Watermarks> change) {
    synchronized (lock) {
      changes.update(change);
      cycles.follow(changes.watermarks());
    }
  }

  /** Refuses a time whose cycle has expired. */
  void requireKept(long time) {
    long expired = changes.watermarks().expired();
    if (time < expired) {
      throw Refusal.conflict(
          "the history of archive "
              + profile.id()
              + " before "
              + Times.format(expired)
              + " has expired, and takes no more samples");
    }
  }

  // Samples

  int number(Series series) {
    synchronized (lock) {
      int number = numbers.number(series);
      if (!numbers.series(number).unit().equals(series.unit())) {
        numbers.describe(number, series);
        journal.undeclareSeries(number);
      }
      return number;
    }
  }

  /**
   * Appends every sample whose cycle is here or may begin, and returns the others.
   *
   * @param reached null to leave the recorder's progress as it is
   */
  SampleBatch record(SampleBatch batch, @Nullable Progress reached) {
    synchronized (lock) {
      Cycles.Split split = cycles.splitOffGone(batch);
      newest.add(split.kept());
      append(split.kept(), reached == null ? journal.progress() : reached);
      return split.gone();
    }
  }

  /**
   * Checks a push, and returns by key the series in which it may repeat a stored sample: those with
   * a sample that is not their newest, and those that had another name.
   */
  Map<Integer, Series> admit(SampleBatch batch, Set<String> renamed) {
    synchronized (lock) {
      cycles.requireFewColumns(batch);
      BitSet doubtful = newest.add(batch);
      if (!renamed.isEmpty()) {
        BitSet keys = new BitSet();
        IntStream.range(0, batch.size()).forEach(row -> keys.set(batch.key(row)));
        keys.stream()
            .filter(key -> renamed.contains(numbers.series(key).name()))
            .forEach(doubtful::set);
      }
      return doubtful.stream().boxed().collect(Collectors.toMap(key -> key, numbers::series));
    }
  }

  /** Appends samples that {@link #admit} has seen. */
  void appendAdmitted(SampleBatch batch) {
    synchronized (lock) {
      append(batch, journal.progress());
    }
  }

  /** Appends a revision's samples, without those in time that has expired. */
  void appendUnexpired(SampleBatch batch) {
    synchronized (lock) {
      long expired = changes.watermarks().expired();
      appendCopied(Cycles.rowsAt(batch, time -> time >= expired), null, true);
    }
  }

  /** See {@link WriteSession#appendCopied}. */
  void appendCopied(SampleBatch batch, @Nullable Span sendersCycle, boolean forward) {
    synchronized (lock) {
      if (sendersCycle != null) {
        cycles.endAtEdgesOf(sendersCycle).forEach(journal::declareCycle);
      }
      if (batch.size() > 0) {
        newest.addRevision(batch);
        List<Span> touched = cycles.add(batch, sendersCycle);
        changes.trackAndJournal(batch, journal.progress(), touched, forward);
      }
    }
  }

  @GuardedBy("lock")
  private void append(SampleBatch batch, Progress reached) {
    changes.trackAndJournal(batch, reached, cycles.add(batch, null), true);
  }

  boolean isAfterNewest(Series series, long time) {
    synchronized (lock) {
      return newest.isAfterNewest(number(series), time);
    }
  }

  void closeCycleAt(long time) {
    synchronized (lock) {
      Cycle cycle = cycles.holding(time - 1);
      if (cycle != null && !cycle.sealed) {
        cycle.endAt(Math.max(time, cycle.lastTime + 1));
        cycle.sealed = true;
        changes.trackEdge(cycle.span.end() - 1);
        journal.declareCycle(cycle.span);
      }
    }
  }

  void label(long now, Map<String, String> values) {
    synchronized (lock) {
      Cycle open = cycles.holding(now);
      if (open != null && !open.sealed) {
        open.labels = values;
      }
    }
  }

  // Lots

  /** Records the lot in the cycle of the time. Returns false if that cycle has left the store. */
  boolean recordLot(long time, Lot lot, @Nullable Span sendersCycle, boolean forward) {
    synchronized (lock) {
      if (forward) {
        changes.trackEdge(time);
      }
      lots.add(lot);
      Span cycle = cycles.isGone(time) ? null : cycles.markForRewrite(time, sendersCycle);
      journal.append(lot, cycle);
      return cycle != null;
    }
  }

  /** Records the lot in every cycle of the span. Returns false if the first has left the store. */
  boolean recordLotOver(Span span, Lot lot) {
    synchronized (lock) {
      if (!recordLot(span.start(), lot, null, true)) {
        return false;
      }
      for (Cycle cycle : cycles.within(span).skip(1).toList()) {
        journal.append(lot, cycles.markForRewrite(cycle.span.start(), null));
      }
      return true;
    }
  }

  /** See {@link LotStore#join}. */
  void joinLot(Lot lot) {
    synchronized (lock) {
      Lot joined = lots.joinedWith(lot);
      if (!joined.equals(lots.withId(lot.id()))) {
        long time = joined.isRunning() ? joined.span().start() : joined.span().end() - 1;
        recordLot(time, joined, null, true);
      }
    }
  }

  /** See {@link WriteSession#joinCopiedLot}. */
  void joinCopiedLot(long time, Lot theirs, @Nullable Span sendersCycle, boolean forward) {
    synchronized (lock) {
      Lot joined = lots.joinedWith(theirs);
      recordLot(time, joined, sendersCycle, forward || !joined.equals(theirs));
    }
  }

  /** See {@link WriteSession#resumeRunningLot}. */
  void resumeRunningLot() {
    synchronized (lock) {
      List<Lot> running = lots.overlapping(new Span(Times.END - 1, Times.END));
      if (journal.runningLot() == null && !running.isEmpty()) {
        journal.append(running.get(running.size() - 1), null);
      }
    }
  }

  // Reading

  /**
   * Answers a question about the cycles as they are at one moment. The question changes nothing,
   * does not use the disk, and keeps no {@link Cycle}.
   */
  <T> T read(Function<Cycles, T> question) {
    synchronized (lock) {
      return question.apply(cycles);
    }
  }

  /** The heap that samples and journal records take while they wait for the disk. */
  long heapBytes() {
    synchronized (lock) {
      return cycles.heapBytes() + journal.backlogBytes();
    }
  }

  // Checkpoints and merges

  /** See {@link MergePlanner#observe}. */
  MergePlanner.Ripeness observe(long now) {
    synchronized (lock) {
      return MergePlanner.observe(cycles, now);
    }
  }

  /**
   * Begins a checkpoint: new samples go to the next segment and to fresh memory. Returns the merges
   * that write the chosen cycles to their files.
   */
  List<Merge> freeze(SegmentWriter next, Predicate<Cycle> chosen) {
    synchronized (lock) {
      journal.switchTo(next);
      return MergePlanner.freeze(cycles, chosen, next.name());
    }
  }

  /** The merges that write all memory that is still frozen to spill files. */
  List<Merge> spills(SegmentName mark) {
    synchronized (lock) {
      return MergePlanner.spills(cycles, mark);
    }
  }

  /** See {@link MergePlanner#nextOfSpills}. */
  @Nullable Merge nextMergeOfSpills(Predicate<Cycle> chosen) {
    synchronized (lock) {
      return MergePlanner.nextOfSpills(cycles, chosen);
    }
  }

  /** The merge's file is in its place on the disk, and now replaces the merge's sources. */
  void install(Merge merge, StoredFile written) {
    synchronized (lock) {
      merge.install(written, cycles);
    }
  }

  /** The merge has ended, well or not, so its cycle may have another. */
  void endMerge(Merge merge) {
    synchronized (lock) {
      merge.cycle().merging = false;
    }
  }

  // Deleting and offloading

  /** Ends each cycle that is still open just after its newest sample. */
  void endOpenCycles() {
    synchronized (lock) {
      cycles.unfiled().stream()
          .filter(cycle -> !cycle.sealed && cycle.lastTime > Times.BEGIN)
          .forEach(cycle -> cycle.endAt(cycle.lastTime + 1));
    }
  }

  /** The file of the cycle has been deleted. */
  void forgetFile(Span cycle) {
    synchronized (lock) {
      cycles.forgetFile(cycle);
    }
  }

  void forgetLotsWithoutCycle() {
    synchronized (lock) {
      cycles.forgetLotsWithoutCycle();
    }
  }

  /**
   * Changes the watermarks to say that these files leave, and keeps samples out of their cycles
   * until {@link #endExpiry}. Returns false, and does nothing, if they have changed or are needed.
   */
  boolean beginExpiry(
      List<ClosedCycle> files, Span span, long horizon, UnaryOperator<Watermarks> change) {
    synchronized (lock) {
      for (ClosedCycle file : files) {
        if (!cycles.isWhole(file)) {
          return false;
        }
      }
      if (cycles.within(span).count() != files.size()
          || !changes.updateUnlessNeeded(span.end(), horizon, change)) {
        return false;
      }
      cycles.follow(changes.watermarks());
      cycles.forgetHoles();
      cycles.setLeaving(span);
      return true;
    }
  }

  void endExpiry() {
    synchronized (lock) {
      cycles.setLeaving(Span.NONE);
    }
  }

  void addHole(Span hole) {
    synchronized (lock) {
      cycles.addHole(hole);
    }
  }

  void forgetHoles() {
    synchronized (lock) {
      cycles.forgetHoles();
    }
  }

  /** The store is closed, so its samples no longer count against the memory budget. */
  void releaseHeap() {
    synchronized (lock) {
      cycles.useHeap(-cycles.heapBytes());
    }
  }
}
