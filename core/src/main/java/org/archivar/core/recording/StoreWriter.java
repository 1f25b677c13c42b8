package org.archivar.core.recording;

import java.util.Optional;
import java.util.function.Predicate;
import org.archivar.core.base.Events;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.store.journal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Writes samples, keyed by member, into the active store, and marks the gaps. When the disk has
 * failed for so long that memory is full, it drops samples and marks that as a gap too.
 */
final class StoreWriter implements GapFiller.Sink {
  private final Archive archive;
  private final ClusterRole role;
  private final Events events;
  private final RecordingProgress progress;
  private final LoadCounters counters;
  private final LateSamples lateSamples;
  private final UncheckedTicks uncheckedTicks;
  private final StoreKeys archiveKeys;
  private @Nullable StoreKeys reserveKeys;

  /** How many samples the present overflow has cost; 0 if there is none. */
  private long dropped;

  StoreWriter(Archive archive, PipelineFactory shared) {
    this.archive = archive;
    role = shared.role();
    events = shared.context().events();
    progress = shared.progress();
    counters = shared.counters();
    lateSamples = shared.lateSamples();
    uncheckedTicks = shared.uncheckedTicks();
    archiveKeys = new StoreKeys(archive, role.archiveStore());
  }

  StoreKeys archiveKeys() {
    return archiveKeys;
  }

  private StoreKeys activeKeys() {
    if (role.writesToArchive()) {
      return archiveKeys;
    }
    if (reserveKeys == null) {
      reserveKeys = new StoreKeys(archive, role.activeStore());
    }
    return reserveKeys;
  }

  private SampleBatch forActiveStore(SampleBatch batch) {
    return activeKeys().keyed(batch).marked(role.statusMarks());
  }

  /** Stores the samples together with the progress that they bring, if there is room. */
  void write(SampleBatch batch, Progress reached) {
    if (admit(batch)) {
      lateSamples.add(
          activeKeys(), role.activeStore().appender().record(forActiveStore(batch), reached));
    }
  }

  /**
   * Whether a tick has been taken at this time already; empty if only a file can tell. The newest
   * tick alone does not tell: a clock that was wrong for a moment has not ticked through all the
   * time before.
   */
  Optional<Boolean> hasTickAt(long time) {
    if (time > progress.current().newestTick() || archive.variables().isEmpty()) {
      return Optional.of(false);
    }
    Optional<Boolean> known =
        role.activeStore()
            .reader()
            .hasSampleAtWithoutReading(archive.variables().get(0).series(), time);
    // While the disk hangs, the tick counts as repeated, as it does when the file is unreadable.
    return known.isEmpty() && uncheckedTicks.isFull() ? Optional.of(true) : known;
  }

  /** As {@link #write}, for a tick of which only a file can tell whether it is a repeated one. */
  void writeAfterCheck(long time, SampleBatch batch, Progress reached) {
    if (admit(batch)) {
      uncheckedTicks.add(activeKeys(), time, forActiveStore(batch));
      progress.save(reached);
    }
  }

  /** Returns whether there is room for the samples, and counts them as lost if not. */
  private boolean admit(SampleBatch batch) {
    if (!isOverflowing()) {
      if (role.activeStore().appender().hasRoom()) {
        return true;
      }
      markGap(progress.recordedUntil() + 1);
      events.raise(
          Events.Severity.ERROR,
          "overflow",
          archive.id(),
          "the buffer for samples that wait for the disk is full; a gap begins");
    }
    dropped += Math.max(1, batch.size());
    counters.loseSamples(batch.size());
    return false;
  }

  boolean isOverflowing() {
    return dropped > 0;
  }

  /** Returns true if an overflow has just ended, so that sampling should begin anew. */
  boolean endOverflowIfRoom() {
    if (!isOverflowing() || !role.activeStore().appender().hasRoom()) {
      return false;
    }
    events.raise(
        Events.Severity.WARNING,
        "overflow-ended",
        archive.id(),
        "recording goes on; " + dropped + " samples were lost");
    dropped = 0;
    return true;
  }

  /**
   * Stores a tick that a downtime has cost. Its values are not the plant's, so they are not
   * conditioned. This may write files, and is only called at start-up.
   */
  @Override
  public void fill(long time, SampleBatch all) {
    role.archiveStore().maintenance().makeRoom();
    write(all, progress.afterSampleAt(time).ticked(time));
  }

  /** Begins a gap with an OFF sample of each variable, unless the record is in a gap already. */
  @Override
  public void markGap(long time) {
    if (progress.isRecording()) {
      writeOff(time, variable -> true, progress.current().in(Progress.State.IN_GAP).until(time));
    }
  }

  /** Begins a gap for the variables that leave the archive. */
  void markLeaving(long time, Predicate<Variable> leaving) {
    if (progress.isRecording()) {
      writeOff(time, leaving, progress.current());
    }
  }

  private void writeOff(long time, Predicate<Variable> affected, Progress reached) {
    SampleBatch markers = new SampleBatch(0);
    for (int member = 0; member < archive.variables().size(); member++) {
      if (affected.test(archive.variables().get(member))) {
        markers.add(member, time, 0, null, true, Status.OFF | Status.T_INTERN);
      }
    }
    SampleBatch late = role.activeStore().appender().record(forActiveStore(markers), reached);
    if (time >= role.archiveStore().watermarks().expired()) {
      lateSamples.add(activeKeys(), late);
    }
  }
}
