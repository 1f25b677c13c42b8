package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.SegmentName;
import org.archivar.core.store.journal.SegmentWriter;
import org.jspecify.annotations.Nullable;

/**
 * An archive's journal: the segment being written, and those that a checkpoint has yet to retire.
 * Each segment can be read alone. Appending fills a buffer and never waits for the disk; whoever
 * appends calls {@link #writeUnlessDeferred} or {@link #write} once it holds no lock.
 */
final class Journal {
  /**
   * The open segments.
   *
   * @param previous holds samples that a running or failed checkpoint has not yet put into files
   */
  private record Segments(@Nullable SegmentWriter previous, SegmentWriter current) {
    boolean hasUnwritten() {
      return (previous != null && previous.hasUnwritten()) || current.hasUnwritten();
    }

    /** The older one first, so that a killed process leaves no hole between the two. */
    void write() {
      if (previous != null) {
        previous.write();
      }
      current.write();
    }
  }

  private final Storage storage;
  private final Path folder;
  private final SeriesNumbers numbers;

  /** Held while records are handed to the operating system. Recording never waits for it. */
  private final ReentrantLock writeLock = new ReentrantLock();

  /** Orders the records. It is never held while the disk is used. */
  private final Object lock = new Object();

  @GuardedBy("lock")
  private final BitSet declaredSeries = new BitSet();

  @GuardedBy("lock")
  private final Set<Span> declaredCycles = new HashSet<>();

  @GuardedBy("lock")
  private Segments segments;

  @GuardedBy("lock")
  private Progress progress;

  @GuardedBy("lock")
  private @Nullable Lot runningLot;

  /** The times of samples that have been taken, and that wait to be appended. */
  @GuardedBy("lock")
  private final Queue<Long> pendingTimes = new PriorityQueue<>();

  /** Whether this journal is in the queue of {@link JournalWrites}. */
  @GuardedBy("lock")
  private boolean enqueued;

  /**
   * The journal begins with a failed segment. What was recovered may never have been synced, so
   * nothing is confirmed before a first checkpoint.
   */
  Journal(Storage storage, Path folder, SeriesNumbers numbers, Recovery.Result recovered) {
    this.storage = storage;
    this.folder = folder;
    this.numbers = numbers;
    segments =
        new Segments(
            null,
            SegmentWriter.failed(
                SegmentName.fresh(recovered.lastSegment()),
                new IOException("the journal could not be opened")));
    progress = recovered.progress();
    runningLot = recovered.runningLot();
  }

  private Segments segments() {
    synchronized (lock) {
      return segments;
    }
  }

  /** The progress in the newest record. */
  Progress progress() {
    synchronized (lock) {
      return progress;
    }
  }

  @Nullable Lot runningLot() {
    synchronized (lock) {
      return runningLot;
    }
  }

  SegmentName currentSegment() {
    return segments().current().name();
  }

  /** The length of the current segment. */
  long length() {
    return segments().current().length();
  }

  /** The heap that unwritten records take while the disk does not keep up. */
  long backlogBytes() {
    Segments open = segments();
    return (open.previous() == null ? 0 : open.previous().backlogBytes())
        + open.current().backlogBytes();
  }

  @Nullable IOException failure() {
    Segments open = segments();
    IOException earlier = open.previous() == null ? null : open.previous().failure();
    return earlier != null ? earlier : open.current().failure();
  }

  /** Appends samples that have gone into these cycles. */
  void append(SampleBatch batch, Progress reached, Collection<Span> cycles) {
    synchronized (lock) {
      Map<Integer, Series> series = new LinkedHashMap<>();
      boolean allDeclared = declaredSeries.nextClearBit(0) >= numbers.size();
      for (int row = 0; !allDeclared && row < batch.size(); row++) {
        int number = batch.key(row);
        if (!declaredSeries.get(number)) {
          declaredSeries.set(number);
          series.put(number, numbers.series(number));
        }
      }
      declare(series, cycles);
      progress = reached;
      segmentToAppendTo().samples(batch, progressToJournal());
    }
  }

  void addPending(long time) {
    synchronized (lock) {
      pendingTimes.add(time);
    }
  }

  void removePending(long time) {
    synchronized (lock) {
      pendingTimes.remove(time);
      segmentToAppendTo().samples(new SampleBatch(0), progressToJournal());
    }
  }

  /**
   * The journal never says that the record covers a pending sample, so a crash leaves a marked gap
   * there.
   */
  @GuardedBy("lock")
  private Progress progressToJournal() {
    Long oldest = pendingTimes.peek();
    return oldest == null || progress.state() != Progress.State.RECORDING
        ? progress
        : progress.until(Math.min(progress.until(), oldest - 1));
  }

  /** Appends a lot of the cycle, or without a cycle a lot that no cycle of this store takes. */
  void append(Lot lot, @Nullable Span cycle) {
    synchronized (lock) {
      if (cycle != null) {
        declare(Map.of(), List.of(cycle));
      }
      segmentToAppendTo().lot(cycle == null ? Times.END : cycle.start(), lot);
      runningLot = lot.runningAfter(runningLot);
    }
  }

  /** Appends that a cycle has a new end. */
  void declareCycle(Span cycle) {
    synchronized (lock) {
      declare(Map.of(), List.of(cycle));
    }
  }

  /** The series has another unit, so its next sample declares it again. */
  void undeclareSeries(int number) {
    synchronized (lock) {
      declaredSeries.clear(number);
    }
  }

  @GuardedBy("lock")
  private void declare(Map<Integer, Series> series, Collection<Span> cycles) {
    List<Span> undeclared = new ArrayList<>();
    for (Span cycle : cycles) {
      if (declaredCycles.add(cycle)) {
        undeclared.add(cycle);
      }
    }
    if (!series.isEmpty() || !undeclared.isEmpty()) {
      segmentToAppendTo().declare(series, undeclared);
    }
  }

  @GuardedBy("lock")
  private SegmentWriter segmentToAppendTo() {
    enqueue();
    return segments.current();
  }

  @GuardedBy("lock")
  private void enqueue() {
    if (!enqueued) {
      enqueued = true;
      storage.journalWrites().enqueue(this);
    }
  }

  /** See {@link JournalWrites}. The caller holds none of the locks that recording needs. */
  void writeUnlessDeferred() {
    storage.journalWrites().writeUnlessDeferred();
  }

  /**
   * For {@link JournalWrites}, which has taken this journal out of its queue. If another thread is
   * writing, that one calls {@link #writeLeftovers} afterwards.
   */
  void writeUnlessBusy() {
    synchronized (lock) {
      enqueued = false;
    }
    if (writeLock.tryLock()) {
      try {
        segments().write();
      } finally {
        writeLock.unlock();
      }
    }
  }

  /** Sees to the records that were appended while this thread was writing or syncing. */
  private void writeLeftovers() {
    synchronized (lock) {
      if (!segments.hasUnwritten()) {
        return;
      }
      enqueue();
    }
    writeUnlessDeferred();
  }

  /** Returns when the operating system has all that was appended, or has refused it. */
  void write() {
    writeLock.lock();
    try {
      segments().write();
    } finally {
      writeLock.unlock();
    }
    writeLeftovers();
  }

  /** Returns when all that was appended is on the disk. */
  void sync() throws IOException {
    Segments open = segments();
    write();
    if (open.previous() != null) {
      open.previous().sync();
    }
    open.current().sync();
    // A sync appends a record of its own.
    writeLeftovers();
  }

  /** As {@link #sync}, whatever has become of the previous segment. */
  void syncCurrent() throws IOException {
    write();
    segments().current().sync();
    writeLeftovers();
  }

  /** Creates the file of the next segment, for {@link #switchTo}. */
  SegmentWriter createNext() throws IOException {
    return SegmentWriter.create(
        storage.disk(), folder, SegmentName.fresh(currentSegment().number() + 1), storage::useHeap);
  }

  /** Appends to the next segment from now on. It begins with the progress and the running lot. */
  void switchTo(SegmentWriter next) {
    synchronized (lock) {
      next.samples(new SampleBatch(0), progressToJournal());
      if (runningLot != null) {
        next.lot(Times.END, runningLot);
      }
      segments = new Segments(segments.current(), next);
      declaredSeries.clear();
      declaredCycles.clear();
    }
  }

  /** Stops depending on the previous segment, whose samples are all in files now. */
  void releasePrevious() throws IOException {
    SegmentWriter previous = segments().previous();
    if (previous == null) {
      return;
    }
    writeLock.lock();
    try {
      synchronized (lock) {
        segments = new Segments(null, segments.current());
      }
    } finally {
      writeLock.unlock();
    }
    // Outside the write lock, since retiring waits for a running sync of that segment.
    previous.retire();
    writeLeftovers();
  }

  /** Deletes the segments before the current one. */
  void deleteOldSegments() throws IOException {
    // A broken segment may lack the progress and the lot that only the older ones still have.
    syncCurrent();
    Disk disk = storage.disk();
    long current = currentSegment().number();
    for (Path file : disk.list(folder)) {
      if (SegmentName.of(file).filter(name -> name.number() < current).isPresent()) {
        // Oldest first and one by one: recovery takes a missing segment to mean that all before it
        // are gone.
        disk.delete(file);
        disk.syncName(file);
      }
    }
  }

  /** How much of an open file of the journal's folder a copy takes: no half-written record. */
  long lengthToCopy(Path path, DiskFile file) throws IOException {
    SegmentWriter current = segments().current();
    return path.equals(current.name().in(folder)) ? current.writtenLength() : file.size();
  }

  void close() throws IOException {
    write();
    Segments open = segments();
    open.current().close();
    if (open.previous() != null) {
      open.previous().close();
    }
  }
}
