package org.archivar.core.recording;

import static java.util.Objects.requireNonNull;

import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.jspecify.annotations.Nullable;

/**
 * Handles what interrupts a run without ending it: a downtime of the server, a jump of the clock,
 * an overflow of the memory, and an internal error.
 */
final class Interruptions {
  private final CurrentSettings settings;
  private final ClusterRole role;
  private final ArchiveRun run;
  private final LotRecorder lots;
  private final RecordingProgress progress;
  private final LoadCounters counters;
  private long advancedTo = Times.BEGIN;

  /** How far the record reached before the clock was set back. */
  private long oldRecordEnd = Times.END;

  Interruptions(
      CurrentSettings settings,
      ClusterRole role,
      ArchiveRun run,
      LotRecorder lots,
      RecordingProgress progress,
      LoadCounters counters) {
    this.settings = settings;
    this.role = role;
    this.run = run;
    this.lots = lots;
    this.progress = progress;
    this.counters = counters;
  }

  private StoreWriter writer() {
    return run.pipeline().writer();
  }

  /** See {@link Recorder#restore}. */
  void restore(@Nullable Long runSince, long now) {
    long gap = progress.recordedUntil() + 1;
    boolean goesOn = runSince != null && !progress.wasStopped();
    boolean interrupted = progress.isRecording() || lots.running() != null;
    run.setSince(goesOn ? requireNonNull(runSince) : Times.END);
    GapFiller filler = GapFiller.of(settings.archive(), role.archiveStore());
    if (filler != null && goesOn && progress.isRecording()) {
      filler.fill(writer(), run.since(), new Span(gap, now));
    } else {
      writer().markGap(gap);
    }
    if (!goesOn && interrupted) {
      run.pipeline().closeCycleAt(lots.end(gap + 1));
    }
    if (now < gap - ArchiveRun.LATEST_ARRIVAL) {
      rewind(now);
    }
    if (goesOn) {
      countMissedTicks(Math.max(gap, run.since()), now);
      run.resume(now, progress.firstFree(now));
    }
  }

  /** See {@link Recorder#restoreAsStandby}. */
  void restoreAsStandby(@Nullable Long runSince, long watchedUntil, long now) {
    writer().markGap(Math.max(watchedUntil, progress.recordedUntil() + 1));
    progress.rewind(now);
    progress.saveRunning(runSince != null);
    run.setSince(runSince == null ? Times.END : runSince);
    if (run.isRunning()) {
      run.resume(now, now);
    }
  }

  /** Marks the coming downtime as a gap, unless {@code fillGaps} or a partner will fill it. */
  void shutDown(long now) {
    run.pipeline().finish(now);
    if (GapFiller.of(settings.archive(), role.archiveStore()) == null && role.writesToArchive()) {
      writer().markGap(Math.max(progress.firstFree(now), run.since()));
    }
  }

  /**
   * The time that a jump forward has skipped is a gap. After a jump back, recording goes on beside
   * what is stored.
   */
  void clockJumped(ClockWatch.Jump jump) {
    if (run.isRunning()) {
      run.pipeline().finish(jump.from());
    }
    if (jump.to() < jump.from()) {
      rewind(jump.to());
      run.forgetStop();
    } else if (run.isRunning()) {
      writer().markGap(Math.max(progress.firstFree(jump.from()), run.since()));
      countMissedTicks(jump.from() + 1, jump.to());
    }
    if (run.isRunning()) {
      run.setSince(Math.min(run.since(), jump.to()));
      run.resume(
          jump.to() > jump.from() ? jump.to() : Math.min(run.unbrokenSince(), jump.to()),
          progress.firstFree(jump.to()));
    }
  }

  /**
   * Has a running archive store all values again when an overflow has ended, or when a clock that
   * was set back has passed the end of the old record. The old record's last values would otherwise
   * seem to hold.
   */
  void resumeIfDue(long now) {
    boolean passedOldRecord = now > oldRecordEnd && run.pipeline().sampling().waitsForChanges();
    if (passedOldRecord) {
      oldRecordEnd = Times.END;
    }
    if (writer().endOverflowIfRoom() || passedOldRecord) {
      // If this moment has been handled already, its tick has been counted as lost.
      run.restartSampling(progress.firstFree(now == advancedTo ? now + 1 : now));
    }
    advancedTo = now;
  }

  /** See {@link Recorder#restartAfterFailure}. */
  void restartAfterFailure(long now) {
    long gap = Math.max(progress.recordedUntil() + 1, run.since());
    writer().markGap(gap);
    long restart = progress.firstFree(now + 1);
    countMissedTicks(Math.max(gap, run.unbrokenSince()), restart);
    run.renewOutdatedPipeline();
    run.resume(restart, restart);
  }

  private void rewind(long now) {
    oldRecordEnd = progress.recordedUntil();
    run.pipeline().markAsRepeated(new Span(run.unbrokenSince(), oldRecordEnd + 1));
    progress.rewind(now);
  }

  /** Counts by division and not tick by tick, since a clock may jump by years. */
  private void countMissedTicks(long from, long to) {
    Archive archive = settings.archive();
    archive
        .recording()
        .ticks()
        .ifPresent(
            ticks -> {
              long first = ticks.grid(archive.cycles(), run.since()).tickAfter(from - 1);
              counters.missTicks(
                  first < to ? 1 + (to - 1 - first) / ticks.interval().nominal() : 0);
            });
  }
}
