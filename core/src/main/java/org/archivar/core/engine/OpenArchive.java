package org.archivar.core.engine;

import java.io.IOException;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.live.LiveRecorder;
import org.archivar.core.model.Archive;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.Recorder;
import org.archivar.core.recording.RecorderContext;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.tasks.FailureReporter;
import org.jspecify.annotations.Nullable;

/**
 * An archive that is in use: its store, its part in the cluster, and its recorder. Loops over all
 * archives call it through {@link #isolate}, so one archive's failure touches no other.
 */
final class OpenArchive implements LiveRecorder {
  private final Archive openedAs;
  private final ArchiveStore store;
  private final Cluster.Member member;
  private final FailureReporter failures;

  /** Null until it is created, and for good if that fails. Then the archive can only be read. */
  private volatile @Nullable Recorder recorder;

  /** The slots of values that the recorder has failed to take. The engine lock guards them. */
  private final BitSet missedSlots = new BitSet();

  OpenArchive(
      Archive archive, ArchiveStore store, Cluster.Member member, FailureReporter failures) {
    this.openedAs = archive;
    this.store = store;
    this.member = member;
    this.failures = failures;
  }

  String id() {
    return openedAs.id();
  }

  ArchiveStore store() {
    return store;
  }

  /** The settings with which the archive records now. */
  Archive settings() {
    Recorder created = recorder;
    return created == null ? openedAs : created.archive();
  }

  /** Whether this store can serve the archive under new settings. Null means that it is removed. */
  boolean canServe(@Nullable Archive next) {
    return next != null && next.isInMemory() == openedAs.isInMemory();
  }

  /** Runs under the engine lock. */
  void createRecorder(RecorderContext context, @Nullable Long runSince, long now) {
    recorder = member.createRecorder(context, runSince, now);
  }

  /** Runs without the engine lock. */
  void afterCreate() {
    isolate("setting up the recorder", any -> member.afterCreate());
  }

  /** The recorder, for a command whose caller is told of a failure. */
  Recorder recorder() {
    Recorder created = recorder;
    if (created == null) {
      throw Refusal.conflict(notSetUp());
    }
    return created;
  }

  String notSetUp() {
    return "archive " + id() + " could not be set up; see the event log, and restart the server";
  }

  /** When the run began; the end of time if the archive is stopped. */
  long runningSince() {
    Recorder created = recorder;
    return created == null ? Times.END : created.since();
  }

  boolean isRunning() {
    return runningSince() != Times.END;
  }

  ArchiveState state() {
    return new ArchiveState(
        settings(),
        isRunning() ? runningSince() : null,
        store.lots().running(),
        recorder == null ? notSetUp() : store.fault().orElse(null));
  }

  ArchiveLoad load() {
    Recorder created = recorder;
    return created == null ? new ArchiveLoad(state(), 0, 0, 0, 0) : created.load(state());
  }

  /**
   * Gives the recorder a step, and turns a failure into an event.
   *
   * @param what the step, as the subject of "... failed"
   * @return false if the step has failed
   */
  boolean isolate(String what, Consumer<Recorder> step) {
    Recorder created = recorder;
    try {
      if (created != null) {
        step.accept(created);
      }
      return true;
    } catch (RuntimeException | Error e) {
      failures.report(id(), what, e);
      return false;
    }
  }

  /**
   * As {@link #isolate}, for a step under the engine lock that records samples. A failure may have
   * cost a sample, so a gap is marked: otherwise the value before it would seem to hold.
   */
  boolean record(String what, long now, Consumer<Recorder> step) {
    if (isolate(what, step)) {
      return true;
    }
    isolate("marking the gap after a failure", created -> created.restartAfterFailure(now));
    return false;
  }

  @Override
  public boolean needsMoments() {
    Recorder created = recorder;
    return created != null && created.needsMoments();
  }

  @Override
  public void observe(SampleBatch values, long now) {
    if (!record("recording live values", now, created -> created.observe(values, now))) {
      IntStream.range(0, values.size()).map(values::key).forEach(missedSlots::set);
    }
  }

  boolean hasRecorder() {
    return recorder != null;
  }

  /** Whether the archive records a variable in one of the slots. Runs under the engine lock. */
  boolean recordsAny(int[] slots) {
    Recorder created = recorder;
    return created != null && IntStream.of(slots).anyMatch(created::records);
  }

  /**
   * Tells whether the recorder has failed to take a value of one of the slots since the last call.
   * Runs under the engine lock.
   */
  boolean takeMissed(int[] slots) {
    boolean missed = IntStream.of(slots).anyMatch(missedSlots::get);
    IntStream.of(slots).forEach(missedSlots::clear);
    return missed;
  }

  /** Marks the coming downtime. Runs without the engine lock, after the last turn. */
  void shutDown(long now) {
    if (isRunning()) {
      isolate("shutting down", created -> created.shutDown(now));
    }
    isolate("reporting unfinished actions", Recorder::abandonActions);
    flush();
  }

  /** Runs without the engine lock. */
  void storeWaitingTicks() {
    isolate("storing repeated ticks", Recorder::storeWaitingTicks);
  }

  /**
   * Stores or sets aside all samples that still wait. It may take long, and runs without the engine
   * lock.
   */
  void finishWriting() {
    isolate("storing the last samples", Recorder::finishPendingWrites);
    flush();
  }

  /** Syncs what the recorder has taken. A failing disk shows in the store's fault. */
  void flush() {
    isolate("syncing the journal", Recorder::flush);
  }

  /** Closes the store even if leaving the cluster fails. Runs without the engine lock. */
  void close() throws IOException {
    try (store) {
      member.close();
    }
  }

  /** Closes an archive that has left the configuration. Its last cycle gets its file first. */
  void closeRemoved(long now) throws IOException {
    finishWriting();
    try (store) {
      member.close();
      store.maintenance().fileIfQuick(now);
    }
  }
}
