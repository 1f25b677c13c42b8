package org.archivar.core.engine;

import java.io.IOException;
import java.util.function.Consumer;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.cascade.Cascades;
import org.archivar.core.query.Histories;
import org.archivar.core.tasks.FailureReporter;

/**
 * The recurring work that the server's scheduler starts. It calls {@link #tickAndFlush} whenever
 * that asks for it, and {@link #tick}, {@link #checkpoint}, {@link #merge} and {@link #aggregate}
 * every second or so, each on a thread that does not wait for the others. An archive that fails
 * raises an event, and the other archives go on.
 */
public final class Housekeeping {
  private final Sequencer sequencer;
  private final JournalSync journals;
  private final RingHorizons rings;
  private final Cascades cascades;
  private final Histories histories;
  private final FailureReporter failures;
  private final TimeSource time;

  Housekeeping(
      Sequencer sequencer,
      JournalSync journals,
      RingHorizons rings,
      Cascades cascades,
      Histories histories,
      FailureReporter failures,
      TimeSource time) {
    this.sequencer = sequencer;
    this.journals = journals;
    this.rings = rings;
    this.cascades = cascades;
    this.histories = histories;
    this.failures = failures;
    this.time = time;
  }

  /**
   * Takes the due ticks, and syncs the journals if {@code flushInterval} asks for that.
   *
   * @return the milliseconds to wait before the next call, at most half a second
   */
  public long tickAndFlush() {
    tick();
    return journals.syncIfDue();
  }

  /** Takes the ticks that have fallen due. */
  public void tick() {
    sequencer.tick();
  }

  /** Syncs all journals now. A failing disk shows in the archive's fault. */
  public void flush() {
    journals.syncNow();
  }

  /** Writes cycles that are over to their files. */
  public void checkpoint() {
    forEachArchive(
        "writing cycles to files",
        archive -> archive.store().maintenance().checkpointIfDue(time.now()));
  }

  /** Merges large cycles, which may take long, and deletes what has dropped out of rings. */
  public void merge() {
    forEachArchive("merging", archive -> archive.store().maintenance().mergeIfDue(time.now()));
    forEachArchive("trimming the ring", rings::trim);
  }

  private void forEachArchive(String what, Consumer<OpenArchive> work) {
    for (OpenArchive archive : sequencer.active().archives()) {
      failures.isolate(archive.id(), what, () -> work.accept(archive));
    }
  }

  /**
   * Writes the due figures of aggregation archives, for about the given time at most. Returns
   * whether all are written.
   */
  public boolean aggregate(long millis) throws IOException {
    return cascades.catchUp(histories::snapshot, null, millis);
  }

  /** Computes an aggregation archive's figures in the span again, and makes them durable. */
  public void recompute(String id, Span span) throws IOException {
    cascades.recompute(histories::snapshot, id, span);
  }
}
