package org.archivar.core.recording;

import java.util.Map;
import org.archivar.core.base.time.Times;
import org.archivar.core.live.Moments;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * Records one archive. It passes time, live values and commands on to its parts, which hold the
 * state. Only {@link #archive}, {@link #store}, {@link #since}, {@link #isRunning}, {@link #flush}
 * and {@link #finishPendingWrites} may be called without the engine's lock. At shutdown, when no
 * other thread can record any more, all methods may.
 */
public final class Recorder {
  /** How long it may take from a trigger's edge until its samples are stored. */
  private static final long TRIGGER_DELAY = 1_000;

  /** The nodes of a pair see the run variable change within this time of each other. */
  private static final long SAME_START = 2_000;

  private final ClusterRole role;
  private final CurrentSettings settings;
  private final RecordingProgress progress;
  private final LoadCounters counters = new LoadCounters();
  private final LateSamples lateSamples;
  private final UncheckedTicks uncheckedTicks;
  private final LotRecorder lots;
  private final ActionQueue actions;
  private final ArchiveRun run;
  private final ControlVariables controls;
  private final Interruptions interruptions;

  public Recorder(String project, Archive archive, ClusterRole role, RecorderContext context) {
    this.role = role;
    settings = new CurrentSettings(project, archive, role.archiveStore(), context.image());
    progress = new RecordingProgress(role);
    lateSamples = new LateSamples(archive.id(), context);
    uncheckedTicks = new UncheckedTicks(archive.id(), context);
    lots = new LotRecorder(settings, role, context);
    actions = new ActionQueue(settings, role, context);
    RunVariable runVariable = new RunVariable(role);
    PipelineFactory pipelines =
        new PipelineFactory(role, context, progress, counters, lateSamples, uncheckedTicks);
    run = new ArchiveRun(settings, pipelines, lots, actions, runVariable);
    controls = new ControlVariables(archive, run, runVariable, role, uncheckedTicks, context);
    interruptions = new Interruptions(settings, role, run, lots, progress, counters);
  }

  /** What the archive's store must know while the run that began at {@code runSince} goes on. */
  public static ArchiveProfile profile(String project, Archive archive, long runSince) {
    return CurrentSettings.profile(project, archive, runSince);
  }

  public Archive archive() {
    return settings.archive();
  }

  /** The archive's own store. */
  public ArchiveStore store() {
    return role.archiveStore();
  }

  public boolean isRunning() {
    return run.isRunning();
  }

  /** When the run began; {@link Times#END} while the archive is stopped. */
  public long since() {
    return run.since();
  }

  public ArchiveLoad load(ArchiveState state) {
    return counters.load(
        state,
        isRunning() && recording().ticks().isPresent(),
        store().appender().samplesInMemory());
  }

  private Recording recording() {
    return archive().recording();
  }

  // Time and live values

  /** Takes all that has fallen due. The process image still shows the values from before. */
  public void advance(long now) {
    if (isRunning()) {
      interruptions.resumeIfDue(now);
      run.pipeline().advance(now);
    }
    followControls(now, now);
    settings.labelOpenCycle(now);
  }

  /** Whether {@link #observe} must get a delivery one moment of the PLC after the other. */
  public boolean needsMoments() {
    Archive archive = archive();
    return archive.controls().any()
        || !archive.conditioning().isEmpty()
        || archive.recording().needsMoments();
  }

  /**
   * The values have just entered the process image. They belong to a run or lot that begins with
   * them, not to one that ends with them.
   */
  public void observe(SampleBatch live, long now) {
    if (archive().controls().any() && live.size() > 0) {
      followControls(recording().hasPlcTimes() ? Moments.timeOf(live) : now, now);
    }
    run.observe(live, now);
  }

  /** A poll of the connection has just entered the process image. */
  public void polled(String connection, long now) {
    if (isRunning()) {
      run.pipeline().sampling().polled(connection, now);
    }
  }

  private void followControls(long time, long now) {
    controls.follow(time, now);
    if (isRunning()) {
      // Where this server stamps the samples, those taken so far belong to the old lot.
      lots.follow(recording().hasPlcTimes() ? time : progress.firstFree(now));
    }
  }

  /** Whether the variable in this slot of the process image is in the archive. */
  public boolean records(int slot) {
    return run.pipeline().records(slot);
  }

  /** Of late samples keyed by slot, those that this run takes, keyed for the archive's store. */
  public SampleBatch shareOf(SampleBatch late) {
    return run.pipeline().shareOf(late, recording().takesLateSamples() ? since() : Times.END);
  }

  /** Marks or repeats the time over which the system clock has jumped. */
  public void follow(ClockWatch.Jump jump) {
    interruptions.clockJumped(jump);
  }

  /**
   * A call has failed with an unexpected exception, and may have cost a sample. Marks a gap, so
   * that no older value seems to hold, and begins anew from the process image.
   */
  public void restartAfterFailure(long now) {
    if (isRunning()) {
      interruptions.restartAfterFailure(now);
    }
  }

  // Commands

  public void start(@Nullable String lotName, Map<String, String> attributes, long now) {
    run.start(lotName, attributes, now);
  }

  public void stop(long now) {
    run.stop(now);
  }

  public void rollover(long now) {
    run.rollover(now);
  }

  /** Takes one sample of every variable. */
  public void sample(long now) {
    run.sample(now);
  }

  public void setLotAttributes(Map<String, String> attributes, long now) {
    lots.setAttributes(attributes, now);
  }

  // Changes of the configuration

  /**
   * Ends the open cycle under the old settings, if the new ones record differently. Call it while
   * the process image still has the old variables.
   */
  public void prepareFor(Archive next, long now) {
    if (!archive().recordsLike(next)) {
      run.endPipeline(next, now);
    }
  }

  /** Goes on under the new settings. Call it when the process image has the new variables. */
  public void reconfigure(String project, Archive next, long now) {
    boolean recordsAsBefore = archive().recordsLike(next);
    settings.replace(project, next, since());
    controls.reconfigure(next.controls());
    if (!recordsAsBefore) {
      run.replacePipeline(now);
    }
  }

  /** The archive is being removed. Should it come back, the run variable decides anew. */
  public void retire(long now) {
    if (isRunning()) {
      stop(now);
    }
    controls.forgetRunVariable();
  }

  // Start-up and shutdown

  /**
   * After a restart: marks or fills the downtime, and goes on with the run that began at {@code
   * runSince}, if any. Filling reads and writes files, so a run may only be given at start-up, when
   * nothing records yet.
   */
  public void restore(@Nullable Long runSince, long now) {
    interruptions.restore(runSince, now);
  }

  /** The server goes down. The run and its lot stay open, and go on after the restart. */
  public void shutDown(long now) {
    interruptions.shutDown(now);
  }

  /** The server goes down: raises an event for each action that is still waiting. */
  public void abandonActions() {
    actions.abandon();
  }

  /**
   * Deals with the samples that still wait for a background task, before the store is closed. It
   * uses files, so call it without the engine's lock.
   */
  public void finishPendingWrites() {
    uncheckedTicks.storeAll();
    lateSamples.quarantineAll();
  }

  /**
   * Stores the ticks that wait for a background task. It uses files, so call it without the
   * engine's lock.
   */
  public void storeWaitingTicks() {
    uncheckedTicks.storeAll();
  }

  /** Makes durable what has been recorded. A failure shows in the store's fault. */
  public void flush() {
    store().flush();
    if (!role.writesToArchive()) {
      role.activeStore().flush();
    }
  }

  // For a node of a pair

  /**
   * As {@link #restore}, but in the reserve of a pair. The pair decides later whether the downtime
   * is a gap, and whether the run has ended.
   */
  public void restoreAsStandby(@Nullable Long runSince, long watchedUntil, long now) {
    interruptions.restoreAsStandby(runSince, watchedUntil, now);
  }

  /** All samples before this time have been stored, except those that a PLC has yet to report. */
  public long frontier(long now) {
    return progress.firstFree(
        now - recording().ticks().map(ticks -> ticks.offset() - 1).orElse(TRIGGER_DELAY));
  }

  /** The {@link ClusterRole} has just switched between the archive's store and the reserve. */
  public void activeStoreChanged(long now) {
    lots.forget();
    if (isRunning() && !role.writesToArchive()) {
      run.pipeline().restate(progress.firstFree(now));
    }
  }

  /** Goes on with the lot that the partner has begun. */
  public void adoptLot(Lot partners) {
    lots.adopt(partners);
  }

  /**
   * Follows the leader, whose run has changed from the one that began at {@code before} to the one
   * that began at {@code next}; null means stopped. If the run variable has started or stopped the
   * archive on this node since then, that stays in force.
   */
  public void followRun(@Nullable Long before, @Nullable Long next, long now) {
    boolean byVariable = archive().controls().run() != null;
    boolean ownRunIsNewer = byVariable && before != null && since() > before + SAME_START;
    if (isRunning() && before != null && !ownRunIsNewer) {
      stop(now);
    } else if (next != null && byVariable && !isRunning() && next <= run.stoppedAt()) {
      return;
    }
    if (next != null && !isRunning()) {
      start(null, Map.of(), now);
    }
    if (next != null && since() != next) {
      run.setSince(next);
      if (recording().ticks().isPresent()) {
        // The ticks may count from the start of the run.
        run.restartSampling(frontier(now));
      }
    }
  }
}
