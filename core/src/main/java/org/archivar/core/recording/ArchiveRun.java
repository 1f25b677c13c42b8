package org.archivar.core.recording;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.CycleInfo;
import org.jspecify.annotations.Nullable;

/** Whether an archive runs and since when, and the commands that change this or end a cycle. */
final class ArchiveRun {
  /** For so long after a stop, values from before the stop are still expected. */
  static final long LATEST_ARRIVAL = 10_000;

  private final CurrentSettings settings;
  private final PipelineFactory pipelines;
  private final ClusterRole role;
  private final RecordingProgress progress;
  private final LotRecorder lots;
  private final ActionQueue actions;
  private final RunVariable runVariable;
  private Pipeline pipeline;
  private volatile long since = Times.END;
  private long stoppedAt = Times.BEGIN;
  private long unbrokenSince = Times.END;

  ArchiveRun(
      CurrentSettings settings,
      PipelineFactory pipelines,
      LotRecorder lots,
      ActionQueue actions,
      RunVariable runVariable) {
    this.settings = settings;
    this.pipelines = pipelines;
    this.lots = lots;
    this.actions = actions;
    this.runVariable = runVariable;
    role = pipelines.role();
    progress = pipelines.progress();
    pipeline = pipelines.create(settings.archive());
  }

  Pipeline pipeline() {
    return pipeline;
  }

  boolean isRunning() {
    return since != Times.END;
  }

  /** When the run began; {@link Times#END} while the archive is stopped. */
  long since() {
    return since;
  }

  /** The last millisecond of the run that was stopped last. */
  long stoppedAt() {
    return stoppedAt;
  }

  /** Since when the record has had no gap that this server knows of. */
  long unbrokenSince() {
    return unbrokenSince;
  }

  /** Changes the start of the run, without any of the effects of a start or a stop. */
  void setSince(long runSince) {
    since = runSince;
    settings.applyToStore(runSince);
  }

  /** After the clock was set back, the last stop must not hold up the next start. */
  void forgetStop() {
    stoppedAt = Times.BEGIN;
  }

  /** Sampling goes on at the time, within the same run and cycle. */
  void restartSampling(long time) {
    pipeline.begin(since, time, false);
  }

  /** Sampling goes on at the time. The record has had no gap since {@code unbrokenFrom}. */
  void resume(long unbrokenFrom, long time) {
    unbrokenSince = unbrokenFrom;
    restartSampling(time);
  }

  void start(@Nullable String lotName, Map<String, String> attributes, long now) {
    Archive archive = settings.archive();
    long start = Math.max(progress.firstFree(now), stoppedAt + 1);
    Lot lot = lots.first(lotName, attributes, start);
    tellRunVariable(true);
    if (archive.cycles().calendar() == null) {
      pipeline.closeCycleAt(start);
    }
    setSince(start);
    if (lot != null) {
      lots.begin(start, lot);
    }
    progress.saveRunning(true);
    unbrokenSince = start;
    // The pipeline is new, because filters count from where recording began.
    pipeline = pipelines.create(archive);
    pipeline.begin(since, start, true);
    actions.submit(archive.onStart(), "start", start, lot);
  }

  void stop(long now) {
    tellRunVariable(false);
    Lot lot = lots.running();
    pipeline.finish(now);
    stoppedAt = Math.max(progress.firstFree(now), since);
    pipeline.snapshotAtEnd(stoppedAt);
    pipeline.writer().markGap(stoppedAt);
    progress.saveRunning(false);
    settings.labelOpenCycle(stoppedAt);
    stoppedAt = lots.end(stoppedAt + 1) - 1;
    pipeline.closeCycleAt(stoppedAt + 1);
    lots.saveRunIfSplit(new Span(since, stoppedAt + 1));
    setSince(Times.END);
    actions.submit(settings.archive().onEnd(), "end", stoppedAt, lot);
  }

  private void tellRunVariable(boolean running) {
    if (settings.archive().controls().run() != null) {
      runVariable.willRun(running);
    }
  }

  void observe(SampleBatch live, long now) {
    if (isRunning()) {
      pipeline.sampling().observe(live, now);
    } else if (now - stoppedAt < LATEST_ARRIVAL) {
      pipeline.sampling().observeLate(live, stoppedAt);
    }
  }

  void rollover(long now) {
    settings.labelOpenCycle(now);
    if (isRunning()) {
      pipeline.rollover(now);
    } else {
      pipeline.closeCycleAt(progress.firstFree(now));
    }
  }

  /** Closes the open cycle, and returns the span to clear: that cycle, or all of a ring. */
  Span closeForClearing(long now) {
    long end = progress.firstFree(now);
    long start =
        settings.archive().ring() != null
            ? Times.BEGIN
            : role.archiveStore().reader().cycles(new Span(end - 1, end), 1, end - 1).stream()
                .filter(CycleInfo::open)
                .mapToLong(cycle -> cycle.span().start())
                .findFirst()
                .orElse(end);
    pipeline.closeCycleAt(end);
    if (isRunning() && pipeline.sampling().waitsForChanges()) {
      // The values that still hold would otherwise be cleared with the rest.
      pipeline.begin(since, end, true);
    }
    return new Span(start, end);
  }

  void sample(long now) {
    Archive archive = settings.archive();
    if (!isRunning()) {
      throw Refusal.conflict("archive " + archive.id() + " is stopped; start it first");
    }
    if (!archive.recording().samplesCurrentValues()) {
      throw Refusal.conflict(
          "archive "
              + archive.id()
              + " records blocks, figures or messages, which have no current value");
    }
    pipeline.sampleAll(Math.max(progress.firstFree(now), since));
  }

  /**
   * Ends sampling and the open cycle, and marks a gap for each variable that {@code next} lacks.
   */
  void endPipeline(Archive next, long now) {
    if (isRunning()) {
      pipeline.finish(now);
      long last = Math.max(now, progress.recordedUntil());
      pipeline.snapshotAtEnd(last);
      Set<String> staying =
          next.variables().stream()
              .flatMap(variable -> variable.allNames().stream())
              .collect(Collectors.toSet());
      pipeline.writer().markLeaving(last, variable -> !staying.contains(variable.name()));
    }
    pipeline.closeCycleAt(progress.firstFree(now + 1));
  }

  /** A change of the settings that has failed halfway may have left the old pipeline in place. */
  void renewOutdatedPipeline() {
    if (!pipeline.archive().recordsLike(settings.archive())) {
      pipeline = pipelines.create(settings.archive());
    }
  }

  /** Goes on after {@link #endPipeline}, under the settings that are current now. */
  void replacePipeline(long now) {
    pipeline = pipelines.create(settings.archive());
    if (isRunning()) {
      pipeline.begin(since, progress.firstFree(now + 1), true);
    }
  }
}
