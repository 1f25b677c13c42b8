package org.archivar.core.recording;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.archivar.core.Events;
import org.archivar.core.config.Archive;
import org.archivar.core.config.Recording;
import org.archivar.core.config.Variable;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.CycleInfo;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.time.Span;

/**
 * The way from an archive's sampling into its store. It knows how far the record reaches, marks its
 * gaps, and closes a cycle that has had its number of samplings.
 */
final class Track {
  /** After a crash, the gap of a quiet archive begins at most this long before it. */
  private static final long HEARTBEAT = 5_000;

  private final Archive archive;
  private final ArchiveStore store;
  private final Events events;
  private final int[] numbers;
  private Progress progress;
  private long dropped;
  private Span counted = new Span(0, 0);
  private long samplings;

  Track(Archive archive, ArchiveStore store, Events events) {
    this.archive = archive;
    this.store = store;
    this.events = events;
    numbers =
        archive.variables().stream()
            .mapToInt(variable -> store.number(variable.series()))
            .toArray();
    progress = store.progress();
  }

  /**
   * The first time from {@code now} on that lies after all that was recorded, a PLC's fast clock
   * included.
   */
  long firstFree(long now) {
    return Math.max(now, progress.until() + 1);
  }

  /** Follows a clock that was set back. */
  void rewind(long now) {
    progress =
        new Progress(progress.state(), Math.min(progress.until(), now - 1), progress.newestTick());
  }

  long recordedUntil() {
    return progress.until();
  }

  /**
   * The store knows best: a clock that was wrong for a moment has not ticked through all the time
   * before.
   */
  boolean hasTicked(long time) {
    return time <= progress.newestTick()
        && numbers.length > 0
        && store.hasSampleAt(archive.variables().get(0).series(), time);
  }

  void tick(long time, SampleBatch all) {
    store(all, new Progress(Progress.State.RECORDING, time, Math.max(time, progress.newestTick())));
    count(time, 1);
  }

  /** One sampling of all variables. */
  void sampling(long time, SampleBatch all) {
    store(all, progress.recordingUntil(Math.max(time, progress.until())));
    count(time, 1);
  }

  /** Single samples, each a sampling of its own. */
  void changes(SampleBatch changes) {
    for (int from = 0, to; from < changes.size(); from = to) {
      long room =
          archive.maxSamples() == 0
              ? changes.size()
              : Math.max(1, archive.maxSamples() - samplingsAt(changes.samples().time(from)));
      to = (int) Math.min(changes.size(), from + room);
      // Samples of one time cannot be in two cycles.
      while (to < changes.size() && changes.samples().time(to) == changes.samples().time(to - 1)) {
        to++;
      }
      SampleBatch share = changes.slice(from, to);
      long newest =
          IntStream.range(0, share.size()).mapToLong(share.samples()::time).max().orElseThrow();
      store(
          share,
          wasStopped() ? progress : progress.recordingUntil(Math.max(newest, progress.until())));
      count(newest, share.size());
    }
  }

  private long samplingsAt(long time) {
    if (!counted.contains(time)) {
      List<CycleInfo> holding = store.cycles(new Span(time, time + 1), 1, time);
      counted = holding.isEmpty() ? new Span(0, 0) : holding.get(0).span();
      samplings =
          holding.isEmpty()
              ? 0
              : holding.get(0).samples()
                  / (archive.recording() instanceof Recording.Change
                      ? 1
                      : Math.max(1, numbers.length));
    }
    return samplings;
  }

  private void count(long time, int more) {
    if (archive.maxSamples() > 0) {
      samplings += more;
      if (samplingsAt(time) >= archive.maxSamples()) {
        closeCycleAt(time + 1);
      }
    }
  }

  void closeCycleAt(long time) {
    store.closeCycleAt(time);
    counted = new Span(0, 0);
  }

  private void store(SampleBatch batch, Progress reached) {
    if (dropped > 0 || !store.hasRoom()) {
      if (dropped == 0) {
        markGap(progress.until() + 1);
        events.raise(
            Events.Severity.ERROR,
            "overflow",
            archive.id(),
            "the buffer for samples that wait for the disk is full; a gap begins");
      }
      dropped += batch.size();
      return;
    }
    progress = reached;
    store.record(batch.withKeys(numbers), reached);
  }

  /**
   * Whether samples have been dropped and there is room again, so that recording should begin anew.
   */
  boolean recovers() {
    if (dropped == 0 || !store.hasRoom()) {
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

  /** Notes now and then that the record still holds, though nothing has changed. */
  void alive(long now) {
    if (isRecording() && now - progress.until() >= HEARTBEAT) {
      progress = progress.recordingUntil(now);
      store.record(new SampleBatch(0), progress);
    }
  }

  /**
   * Begins a gap with an OFF sample of each variable, if anything has been recorded since the last.
   */
  void markGap(long time) {
    if (isRecording()) {
      progress = new Progress(Progress.State.IN_GAP, time, progress.newestTick());
      markGap(time, variable -> true);
    }
  }

  /** Begins a gap for the variables that leave the archive. */
  void markGap(long time, Predicate<Variable> leaving) {
    SampleBatch markers = new SampleBatch(0);
    for (int member = 0; member < numbers.length; member++) {
      if (leaving.test(archive.variables().get(member))) {
        markers.add(numbers[member], time, 0, null, true, Status.OFF | Status.T_INTERN);
      }
    }
    store.record(markers, progress);
  }

  boolean isRecording() {
    return progress.state() == Progress.State.RECORDING;
  }

  boolean wasStopped() {
    return progress.state() == Progress.State.STOPPED;
  }

  /** Notes a start or a stop beside the lot's record, so that no crash can come between the two. */
  void noteRunning(boolean running) {
    progress = progress.in(running ? Progress.State.IN_GAP : Progress.State.STOPPED);
    store.record(new SampleBatch(0), progress);
  }
}
