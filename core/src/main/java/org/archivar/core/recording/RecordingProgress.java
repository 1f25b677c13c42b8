package org.archivar.core.recording;

import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.journal.Progress;

/**
 * How far an archive's record reaches, and whether it is recording, in a gap or stopped. The active
 * store keeps this in its journal, so it survives a crash together with the samples.
 */
final class RecordingProgress {
  /** After a crash, the gap of a quiet archive begins at most this long before the crash. */
  private static final long HEARTBEAT = 5_000;

  private final ClusterRole role;

  RecordingProgress(ClusterRole role) {
    this.role = role;
  }

  Progress current() {
    return role.activeStore().appender().progress();
  }

  void save(Progress progress) {
    role.activeStore().appender().record(new SampleBatch(0), progress);
  }

  long recordedUntil() {
    return current().until();
  }

  /**
   * The first time from {@code now} on that lies after all that was recorded. That is later than
   * {@code now} if a PLC's clock is fast.
   */
  long firstFree(long now) {
    return Math.max(now, recordedUntil() + 1);
  }

  boolean isRecording() {
    return current().state() == Progress.State.RECORDING;
  }

  boolean wasStopped() {
    return current().state() == Progress.State.STOPPED;
  }

  /**
   * The progress after a sample at the time. A sample that arrives late, after a stop or behind a
   * gap marker, does not make the archive count as recording again.
   */
  Progress afterSampleAt(long time) {
    Progress progress = current();
    boolean late =
        progress.state() == Progress.State.STOPPED
            || (progress.state() != Progress.State.RECORDING && time < progress.until());
    return late
        ? progress
        : progress.in(Progress.State.RECORDING).until(Math.max(time, progress.until()));
  }

  /** Saves a start or a stop in the same journal as the lot, so no crash can separate the two. */
  void saveRunning(boolean running) {
    save(current().in(running ? Progress.State.IN_GAP : Progress.State.STOPPED));
  }

  /** Saves now and then that the record still holds, although no value has changed. */
  void heartbeat(long now) {
    Progress progress = current();
    if (progress.state() == Progress.State.RECORDING && now - progress.until() >= HEARTBEAT) {
      save(progress.until(now));
    }
  }

  /** Follows a clock that was set back. */
  void rewind(long now) {
    save(current().until(Math.min(recordedUntil(), now - 1)));
  }
}
