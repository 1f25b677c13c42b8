package org.archivar.core.store;

import java.util.Map;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.journal.Progress;

/**
 * What a recorder does to its store. No method waits for a thread that uses the disk. What a method
 * appends to the journal is written at its end, unless the caller defers that; see {@link
 * JournalWrites}.
 */
public final class LiveAppender {
  private final Storage storage;
  private final CycleTable table;
  private final Journal journal;

  LiveAppender(Storage storage, CycleTable table, Journal journal) {
    this.storage = storage;
    this.table = table;
    this.journal = journal;
  }

  /** The key of the series in batches for this store. */
  public int number(Series series) {
    return table.number(series);
  }

  /**
   * Stores live samples. Each is kept, even one that equals an earlier one of its millisecond.
   * While the disk fails or hangs they wait in memory; see {@link #hasRoom}.
   *
   * @return the samples whose cycle has left the store, for {@link Pushes#recordLate}
   */
  public SampleBatch record(SampleBatch batch, Progress reached) {
    SampleBatch gone = table.record(batch, reached);
    journal.writeUnlessDeferred();
    return gone;
  }

  /**
   * Announces samples of this time that will be stored later. If the server crashes before, the gap
   * begins at their time.
   */
  public void addPending(long time) {
    journal.addPending(time);
  }

  /** The samples that {@link #addPending} has announced are stored, or are given up. */
  public void removePending(long time) {
    journal.removePending(time);
    journal.writeUnlessDeferred();
  }

  /** How far the recorder has come, as last recorded. */
  public Progress progress() {
    return journal.progress();
  }

  /** Whether memory can take more live samples. It cannot after the disk has long been failing. */
  public boolean hasRoom() {
    return !storage.isFull(table.heapBytes());
  }

  public long samplesInMemory() {
    return table.read(Cycles::samplesInMemory);
  }

  /** Ends the open cycle at the time, or just after its newest sample if that is later. */
  public void closeCycleAt(long time) {
    table.closeCycleAt(time);
    journal.writeUnlessDeferred();
  }

  /** Gives the open cycle the values of variables for the name of its file. */
  public void label(long now, Map<String, String> values) {
    table.label(now, values);
  }

  /** Applies the profile to new cycles and files. */
  public void follow(ArchiveProfile next) {
    table.follow(next);
  }
}
