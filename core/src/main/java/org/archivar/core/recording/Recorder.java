package org.archivar.core.recording;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.TickGrid;
import org.archivar.core.base.time.Times;
import org.archivar.core.live.Moments;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.CycleInfo;
import org.jspecify.annotations.Nullable;

/**
 * Runs one archive: starts and stops it, and lets its parts see time pass and values change. Not
 * for several threads.
 */
public final class Recorder {
  /** How long after a stop values from before it are still expected. */
  private static final long LINGER = 10_000;

  /** How long it may take from a trigger's edge until its set is stored. */
  private static final long IN_FLIGHT = 1_000;

  /** The nodes of a pair see the run variable change within this time of each other. */
  private static final long SAME_START = 2_000;

  private final ClusterRole duty;
  private final ArchiveStore store;
  private final RecorderContext workplace;
  private final LotKeeper lots;
  private final Actions actions;
  private final RunSwitch runSwitch;
  private final Pace pace = new Pace();
  private String project;
  private volatile Archive archive;
  private List<String> labelVariables;
  private Pipeline pipeline;
  private ControlPanel panel;
  private volatile long since = Times.END;
  private long stoppedAt = Times.BEGIN;
  private long advancedTo = Times.BEGIN;

  /** Since when the record has had no gap that this server knows of. */
  private long unbrokenSince = Times.END;

  /** Where the record had come to before the clock was set back. */
  private long overtakeAt = Times.END;

  public Recorder(String project, Archive archive, ClusterRole duty, RecorderContext workplace) {
    this.project = project;
    this.archive = archive;
    this.duty = duty;
    store = duty.record();
    this.workplace = workplace;
    lots = new LotKeeper(this::archive, duty, workplace);
    labelVariables = archive.fileName().variables();
    pipeline = new Pipeline(archive, duty, workplace, pace);
    actions = new Actions(archive.id(), duty, workplace);
    runSwitch = new RunSwitch(duty);
    panel = new ControlPanel(this, duty, archive.controls(), runSwitch, workplace);
  }

  public static ArchiveProfile profile(String project, Archive archive, long runSince) {
    return new ArchiveProfile(
        project,
        archive.id(),
        archive.name(),
        archive.zone(),
        archive.cycles().calendarOfRun(runSince),
        archive.folder(),
        archive.fileName());
  }

  public Archive archive() {
    return archive;
  }

  public ArchiveStore store() {
    return store;
  }

  /** Makes durable what it has taken. A failure shows in the store's fault. */
  public void flush() {
    store.flush();
    if (!duty.store().equals(store)) {
      duty.store().flush();
    }
  }

  public boolean isRunning() {
    return since != Times.END;
  }

  /** When the run began. */
  public long since() {
    return since;
  }

  /** Whether it must see a delivery moment by moment. */
  public boolean needsMoments() {
    return archive.controls().any()
        || !archive.conditioning().isEmpty()
        || archive.recording() instanceof Recording.AllOnChange
        || archive.recording() instanceof Recording.Trigger;
  }

  public boolean records(int slot) {
    return pipeline.records(slot);
  }

  /** Of samples keyed by slot, those that the run would have taken, keyed for its store. */
  public SampleBatch shareOf(SampleBatch late) {
    return pipeline.shareOf(
        late, archive.recording() instanceof Recording.Change ? since : Times.END);
  }

  private Track track() {
    return pipeline.track();
  }

  /**
   * After a restart: marks or fills the downtime, and goes on with the run that began at {@code
   * runSince}, if any.
   */
  public void restore(@Nullable Long runSince, long now) {
    long gap = track().recordedUntil() + 1;
    boolean goesOn = runSince != null && !track().wasStopped();
    boolean interrupted = track().isRecording() || store.lotBook().running() != null;
    follow(goesOn ? requireNonNull(runSince) : Times.END);
    GapFiller filler = GapFiller.of(archive, store);
    if (filler != null && goesOn && track().isRecording()) {
      filler.fill(track(), since, new Span(gap, now));
    } else {
      track().markGap(gap);
    }
    if (!goesOn && interrupted) {
      track().closeCycleAt(lots.end(gap + 1));
    }
    if (now < gap - LINGER) {
      rewind(now);
    }
    if (goesOn) {
      missTicks(Math.max(gap, since), now);
      unbrokenSince = now;
      pipeline.begin(since, track().firstFree(now), false);
    }
  }

  /**
   * As {@link #restore}, in the reserve of a pair: whether the downtime is a gap, and whether the
   * run has ended, is for the pair to say.
   */
  public void standBy(@Nullable Long runSince, long watchedUntil, long now) {
    long gap = Math.max(watchedUntil, track().recordedUntil() + 1);
    track().markGap(gap);
    track().rewind(now);
    track().noteRunning(runSince != null);
    follow(runSince == null ? Times.END : runSince);
    if (isRunning()) {
      unbrokenSince = now;
      pipeline.begin(since, now, false);
    }
  }

  /** All that it takes before this time has been stored, but for what a PLC has yet to report. */
  public long frontier(long now) {
    long inFlight =
        archive.recording() instanceof Recording.Cyclic cyclic ? cyclic.offset() - 1 : IN_FLIGHT;
    return track().firstFree(now - inFlight);
  }

  /** Its duty has just moved it from one store to the other. */
  public void moved(long now) {
    lots.forget();
    if (isRunning() && !duty.store().equals(store)) {
      pipeline.restate(track().firstFree(now));
    }
  }

  public void adopt(Lot partners) {
    lots.adopt(partners);
  }

  /**
   * Follows the leader, whose run has changed from the one that began at {@code before} to the one
   * that began at {@code next}; null for none. What the run variable has done here since then
   * stands.
   */
  public void followRun(@Nullable Long before, @Nullable Long next, long now) {
    boolean byVariable = archive.controls().run() != null;
    boolean newer = byVariable && before != null && since > before + SAME_START;
    if (isRunning() && before != null && !newer) {
      stop(now);
    } else if (next != null && byVariable && !isRunning() && next <= stoppedAt) {
      return;
    }
    if (next != null && !isRunning()) {
      start(null, Map.of(), now);
    }
    if (next != null && since != next) {
      follow(next);
      if (archive.recording() instanceof Recording.Cyclic) {
        // Its ticks may count from the start of the run.
        pipeline.begin(since, frontier(now), false);
      }
    }
  }

  /** By division, since a clock may jump by years. */
  private void missTicks(long from, long to) {
    if (archive.recording() instanceof Recording.Cyclic cyclic) {
      long first =
          new TickGrid(cyclic.interval(), archive.cycles().calendarOfRun(since), archive.zone())
              .tickAfter(from - 1);
      pace.missedTicks += first < to ? 1 + (to - 1 - first) / cyclic.interval().nominal() : 0;
    }
  }

  public ArchiveLoad load(ArchiveState state) {
    boolean ticking = isRunning() && archive.recording() instanceof Recording.Cyclic;
    return new ArchiveLoad(
        state, ticking ? pace.lag : 0, pace.missedTicks, pace.lostSamples, store.samplesInMemory());
  }

  private void rewind(long now) {
    overtakeAt = track().recordedUntil();
    track().repeat(new Span(unbrokenSince, overtakeAt + 1));
    track().rewind(now);
  }

  public void start(@Nullable String lotName, Map<String, String> attributes, long now) {
    long start = Math.max(track().firstFree(now), stoppedAt + 1);
    Lot lot = lots.first(archive.controls(), lotName, attributes, start);
    panel.willRun(true);
    if (archive.cycles().calendar() == null) {
      track().closeCycleAt(start);
    }
    follow(start);
    if (lot != null) {
      duty.store().lotBook().note(start, lot);
    }
    track().noteRunning(true);
    unbrokenSince = start;
    // A new one, since filters count from where recording began.
    pipeline = new Pipeline(archive, duty, workplace, pace);
    pipeline.begin(since, start, true);
    actions.run(project, archive.onStart(), "start", start, lot);
  }

  public void stop(long now) {
    panel.willRun(false);
    Lot lot = duty.store().lotBook().running();
    pipeline.finish(now);
    stoppedAt = Math.max(track().firstFree(now), since);
    pipeline.snapshotAtEnd(stoppedAt);
    track().markGap(stoppedAt);
    track().noteRunning(false);
    label(stoppedAt);
    stoppedAt = lots.end(stoppedAt + 1) - 1;
    track().closeCycleAt(stoppedAt + 1);
    noteIfSplit(new Span(since, stoppedAt + 1));
    follow(Times.END);
    actions.run(project, archive.onEnd(), "end", stoppedAt, lot);
  }

  /** Where each run is a cycle, nothing else would tell that these cycles are one run. */
  private void noteIfSplit(Span run) {
    Span last = archive.cycles().calendar() == null ? store.lastCycle(run) : null;
    if (last != null && !last.equals(store.firstCycle(run))) {
      lots.noteEnded(last.start(), Lot.ofRun(run));
    }
  }

  /**
   * The server goes down. The run and its lot stay open, and the gap is marked unless it will be
   * filled, by settings or by a partner.
   */
  public void shutDown(long now) {
    pipeline.finish(now);
    if (GapFiller.of(archive, store) == null && duty.store().equals(store)) {
      track().markGap(Math.max(track().firstFree(now), since));
    }
    track().shutDown();
  }

  /** The server goes down: tells of the actions that are still waiting. */
  public void abandonActions() {
    actions.abandon();
  }

  /** Its archive is being removed. Should it come back, the run variable decides anew. */
  public void retire(long now) {
    if (isRunning()) {
      stop(now);
    }
    runSwitch.beginAnew(false);
  }

  private void follow(long runSince) {
    since = runSince;
    store.follow(profile(project, archive, since));
    store
        .pushes()
        .alias(
            archive.variables().stream()
                .filter(variable -> !variable.formerNames().isEmpty())
                .collect(Collectors.toMap(Variable::name, Variable::formerNames)));
  }

  public void rollover(long now) {
    label(now);
    if (isRunning()) {
      pipeline.rollover(now);
    } else {
      track().closeCycleAt(track().firstFree(now));
    }
  }

  /** Closes the open cycle, and returns what clearing takes: that cycle, or all of a ring. */
  Span closeForClearing(long now) {
    long end = track().firstFree(now);
    List<CycleInfo> open =
        store.cycles(new Span(end - 1, end), 1, end - 1).stream().filter(CycleInfo::open).toList();
    track().closeCycleAt(end);
    if (isRunning() && pipeline.sampling().recordsChanges()) {
      // The values that still hold would go with the rest.
      pipeline.begin(since, end, true);
    }
    return new Span(
        archive.ring() != null ? Times.BEGIN : open.isEmpty() ? end : open.get(0).span().start(),
        end);
  }

  public void sample(long now) {
    if (!isRunning()) {
      throw Refusal.conflict("archive " + archive.id() + " is stopped; start it first");
    }
    if (archive.recording() instanceof Recording.Buffered
        || archive.recording() instanceof Recording.Consumed
        || archive.recording() instanceof Recording.Aggregation) {
      throw Refusal.conflict(
          "archive "
              + archive.id()
              + " records blocks, figures or messages, which have no current value");
    }
    pipeline.sample(Math.max(track().firstFree(now), since));
  }

  public void setLotAttributes(Map<String, String> attributes, long now) {
    lots.setAttributes(attributes, now);
  }

  /**
   * Ends the open cycle under the old settings, if the new ones record otherwise, while the process
   * image still has the old variables.
   */
  public void prepareFor(Archive next, long now) {
    if (archive.recordsLike(next)) {
      return;
    }
    if (isRunning()) {
      pipeline.finish(now);
      long last = Math.max(now, track().recordedUntil());
      pipeline.snapshotAtEnd(last);
      Set<String> staying =
          next.variables().stream()
              .flatMap(
                  variable ->
                      Stream.concat(Stream.of(variable.name()), variable.formerNames().stream()))
              .collect(Collectors.toSet());
      track().markLeaving(last, variable -> !staying.contains(variable.name()));
    }
    track().closeCycleAt(track().firstFree(now + 1));
  }

  public void reconfigure(String nextProject, Archive next, long now) {
    Archive before = archive;
    project = nextProject;
    archive = next;
    labelVariables = next.fileName().variables();
    follow(since);
    if (!before.controls().equals(next.controls())) {
      panel = new ControlPanel(this, duty, next.controls(), runSwitch, workplace);
    }
    if (!RunSwitch.isSame(before.controls().run(), next.controls().run())) {
      runSwitch.beginAnew(isRunning() && next.controls().run() != null);
    }
    if (!before.recordsLike(next)) {
      pipeline = new Pipeline(next, duty, workplace, pace);
      if (isRunning()) {
        pipeline.begin(since, track().firstFree(now + 1), true);
      }
    }
  }

  public void advance(long now) {
    if (isRunning()) {
      // What was stored before the clock was set back would else seem to be the present value.
      boolean overtaken = now > overtakeAt && pipeline.sampling().recordsChanges();
      overtakeAt = overtaken ? Times.END : overtakeAt;
      if (track().recovers() || overtaken) {
        // A tick of this very moment has been counted as lost.
        pipeline.begin(since, track().firstFree(now == advancedTo ? now + 1 : now), false);
      }
      pipeline.advance(now);
      advancedTo = now;
    }
    steer(now, now);
    label(now);
  }

  private void steer(long time, long now) {
    panel.follow(time, now);
    if (isRunning()) {
      // Where this server stamps the samples, those taken so far are the old lot's.
      lots.follow(
          archive.controls(), archive.recording().hasPlcTimes() ? time : track().firstFree(now));
    }
  }

  private void label(long time) {
    if (!labelVariables.isEmpty()) {
      store.label(
          time,
          labelVariables.stream()
              .collect(
                  Collectors.toMap(name -> name, workplace.image()::text, (one, same) -> one)));
    }
  }

  /**
   * The values have just entered the process image. They belong to a run or lot that begins with
   * them, not to one that ends.
   */
  public void observe(SampleBatch live, long now) {
    if (archive.controls().any() && live.size() > 0) {

      steer(archive.recording().hasPlcTimes() ? Moments.timeOf(live) : now, now);
    }
    if (isRunning()) {
      pipeline.sampling().observe(live, now);
    } else if (now - stoppedAt < LINGER) {
      pipeline.sampling().observeLate(live, stoppedAt);
    }
  }

  public void polled(String connection, long now) {
    if (isRunning()) {
      pipeline.sampling().polled(connection, now);
    }
  }

  /**
   * Time that a jump forward has skipped is a gap; after a jump back, recording goes on beside what
   * is stored.
   */
  public void follow(ClockWatch.Jump jump) {
    if (isRunning()) {
      pipeline.finish(jump.from());
    }
    if (jump.to() < jump.from()) {
      rewind(jump.to());
      stoppedAt = Times.BEGIN;
    } else if (isRunning()) {
      track().markGap(Math.max(track().firstFree(jump.from()), since));
      missTicks(jump.from() + 1, jump.to());
    }
    if (isRunning()) {
      follow(Math.min(since, jump.to()));
      unbrokenSince = jump.to() > jump.from() ? jump.to() : Math.min(unbrokenSince, jump.to());
      pipeline.begin(since, track().firstFree(jump.to()), false);
    }
  }
}
