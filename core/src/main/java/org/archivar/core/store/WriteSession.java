package org.archivar.core.store;

import java.io.IOException;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a write that must first read the store. No other such write, and no expiry, comes
 * between them; live samples may. A session is valid only inside {@link ArchiveStore#exclusively}.
 * What it appends is durable after {@link ArchiveStore#sync}.
 */
public final class WriteSession {
  /** What is done within a session. */
  @FunctionalInterface
  public interface Work<T, E extends Exception> {
    T run(WriteSession session) throws E;
  }

  private final CycleTable table;
  private final Journal journal;
  private final CycleRecall recall;
  private final StoreMaintenance maintenance;
  private final DiskHealth health;

  WriteSession(
      CycleTable table,
      Journal journal,
      CycleRecall recall,
      StoreMaintenance maintenance,
      DiskHealth health) {
    this.table = table;
    this.journal = journal;
    this.recall = recall;
    this.maintenance = maintenance;
    this.health = health;
  }

  /** Makes room in memory, and refuses if the journal cannot be written. */
  public void requireWritable() {
    maintenance.makeRoom();
    IOException failure = journal.failure();
    if (failure != null) {
      throw health.refusal(failure);
    }
  }

  /** Makes sure that the offloaded cycles of these samples are in the store. */
  public void recall(SampleBatch batch) {
    recall.recall(batch);
  }

  /** Makes sure that the offloaded cycles of the range are in the store. */
  public void recall(Span range) {
    recall.recall(range);
  }

  /** Makes sure that the time's cycle is in the store or may begin, unless the time has expired. */
  public void recallAt(long time) {
    recall.recallAt(time);
  }

  /** Whether the time is sure to be later than every stored sample of the series. */
  public boolean isAfterNewest(Series series, long time) {
    return table.isAfterNewest(series, time);
  }

  /**
   * Appends the samples of a revision, all together. Those in time that has expired are left out,
   * since the figure of an interval may be stamped there.
   */
  public void appendRevision(SampleBatch batch) {
    recall.recall(batch);
    table.appendUnexpired(batch);
    journal.write();
  }

  /**
   * Appends samples from another store, whose cycles have been recalled.
   *
   * @param sendersCycle is adopted as far as this store's samples allow; null to go by the calendar
   * @param forward whether this store's receivers are to get the samples from here
   */
  public void appendCopied(SampleBatch batch, @Nullable Span sendersCycle, boolean forward) {
    table.appendCopied(batch, sendersCycle, forward);
    journal.write();
  }

  /**
   * Joins a lot from another store with what this one knows of it, in the cycle of the time. If
   * this store knows more, its receivers get the lot in any case. See {@link #appendCopied}.
   */
  public void joinCopiedLot(long time, Lot lot, @Nullable Span sendersCycle, boolean forward) {
    recall.recallAt(time);
    table.joinCopiedLot(time, lot, sendersCycle, forward);
    journal.write();
  }

  /** If a lot has ended that had displaced an older one, the older one is the running lot again. */
  public void resumeRunningLot() {
    table.resumeRunningLot();
    journal.write();
  }
}
