package org.archivar.core.pair;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.offload.Retention;
import org.archivar.core.recording.ClockWatch;
import org.archivar.core.recording.Recorder;
import org.archivar.core.recording.RecorderContext;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/** One archive on one node of a pair. It puts the archive's parts together and drives them. */
final class PairedArchive {
  /** Retention waits at most this long, so that a partner that is gone does not fill the disk. */
  private static final long LONGEST_WAIT_FOR_REPORT = Times.DAY;

  private final NodeContext node;
  private final String id;
  private final ArchiveStore store;
  private final ArchiveStore reserve;
  private final RecorderContext context;
  private final PairState state;
  private final PairedLots lots;
  private final PairedRole role;
  private final Recorder recorder;
  private final PartnerSender sender;
  private final PartnerReceiver receiver;

  /** When this object was made: by the wall clock, and by {@link TimeSource#elapsed}. */
  private final long startedAt;

  private final long startedAtElapsed;

  /** The start of the run that the downtime has interrupted; {@link Times#END} if there is none. */
  private final long interruptedRun;

  private final Object reconciling = new Object();

  @GuardedBy("reconciling")
  private final Reconciliation reconciliation;

  /**
   * It is set while both {@code reconciling} and the sender are held, so either makes it stable.
   */
  private volatile boolean closed;

  /**
   * The archive begins as a standby, and the time since the node went down counts as not watched.
   * Call this under the engine's lock.
   */
  PairedArchive(
      NodeContext node,
      String project,
      Archive archive,
      ArchiveStore store,
      ArchiveStore reserve,
      PairState state,
      RecorderContext context,
      @Nullable Long runSince,
      long now) {
    this.node = node;
    this.store = store;
    this.reserve = reserve;
    this.state = state;
    this.context = context;
    id = archive.id();
    startedAt = now;
    startedAtElapsed = node.time().elapsed();
    lots = new PairedLots(project + " " + id, store, reserve);
    role = new PairedRole(id, store, reserve, node.identity(), state, lots, context.events());
    recorder = new Recorder(project, archive, role, context);
    sender = new PartnerSender(id, store, state, node.partner(), node.greeting());
    receiver = new PartnerReceiver(node, recorder, role, state, lots, context);
    reconciliation =
        new Reconciliation(
            recorder,
            reserve,
            node.identity(),
            state,
            lots,
            new WindowReconciler(store, reserve, receiver::quarantine));

    boolean wasActive = state.snapshot().role().isActive();
    Progress reached = (wasActive ? store : reserve).appender().progress();
    boolean wasRecording = reached.state() == Progress.State.RECORDING;
    // As on a single server, only an archive that was recording has a gap.
    interruptedRun =
        runSince != null
                && (wasRecording || store.appender().progress().state() == Progress.State.RECORDING)
            ? runSince
            : Times.END;
    state.advanceTo(Math.min(now, reached.until() + (wasRecording ? 1 : 0)));
    if (wasActive) {
      reserve.appender().record(new SampleBatch(0), reached.in(Progress.State.IN_GAP));
    }
    long watchedUntil = Math.min(now, state.snapshot().since());
    state.beginRole(NodeRole.STANDBY, now);
    if (runSince == null) {
      lots.withdrawRunningInReserve();
    }
    recorder.restoreAsStandby(runSince, watchedUntil, now);
    lots.adoptRunning(recorder);
    store.onConfirm(this::sendBeforeConfirming);
  }

  String id() {
    return id;
  }

  Recorder recorder() {
    return recorder;
  }

  PartnerReceiver receiver() {
    return receiver;
  }

  Span unsent() {
    return sender.waiting();
  }

  boolean cannotWrite() {
    return store.fault().isPresent();
  }

  boolean awaitsFirstReport() {
    RetentionPolicy policy = recorder.archive().retentionPolicy();
    return receiver.report() == null
        && (policy.copyTo() != null || !(policy.offload() instanceof RetentionPolicy.Delete))
        && node.time().elapsed() - startedAtElapsed < LONGEST_WAIT_FOR_REPORT;
  }

  /** Runs the work. An unexpected failure becomes an event, and so touches no other archive. */
  void isolate(String what, Runnable work) {
    context.failures().isolate(id, what, work);
  }

  // Under the engine's lock

  void advance(long now) {
    if (!context.failures().isolate(id, "recording", () -> recorder.advance(now))) {
      isolate("restarting", () -> recorder.restartAfterFailure(now));
    }
  }

  void changeRole(NodeRole next, long now) {
    NodeRole before = role.current();
    if (next == before) {
      return;
    }
    long frontier = recorder.frontier(now);
    state.advanceTo(frontier);
    PairState.Snapshot known = state.snapshot();
    state.beginRole(next, Math.max(frontier, known.since()));
    role.change(next);
    if (before.isActive() != next.isActive()) {
      if (next.isActive()) {
        // Lots and cycles must be in order before the recorder goes on with them.
        Spans uncovered = known.watched().without(known.coverage().all());
        role.closeMissedCycles(uncovered);
        Span present = new Span(Math.min(frontier, now), Math.max(frontier, now) + 1);
        lots.fill(known.watched().hull().and(present), uncovered.and(present));
        repairLots(now);
      } else {
        lots.adoptRunning(recorder);
      }
      recorder.activeStoreChanged(now);
    }
    role.processDeferred(now);
  }

  void follow(ClockWatch.Jump jump) {
    state.advanceTo(jump.from());
    // The recorder marks this gap itself, and time that has not passed must get no substitutes.
    state.updateOutages(spans -> spans.and(new Span(state.snapshot().since(), jump.to())));
    state.beginRole(role.current(), jump.to());
  }

  void followRun(@Nullable Long before, @Nullable Long next, long now) {
    recorder.followRun(before, next, now);
    receiver.followLot();
  }

  void partnerHasLed(long time) {
    role.partnerHasLed(time);
  }

  void dropActions() {
    role.dropActions();
  }

  /** The lots of an archive that consumes from Kafka reach both nodes alike, and need no repair. */
  private void repairLots(long now) {
    if (recorder.archive().recording().consumed().isEmpty()) {
      lots.repair(recorder.isRunning(), now);
    }
  }

  // Without the engine's lock

  /** Brings the archive in line with what both nodes have watched, for as long as there is time. */
  void reconcile(BooleanSupplier hasTime) throws IOException {
    synchronized (reconciling) {
      if (closed) {
        return;
      }
      // This comes first, so that the reserve cannot fill the memory while a later step fails.
      reserve.maintenance().checkpointIfDue(node.time().now());
      reserve.maintenance().mergeIfDue(node.time().now());
      context.runLocked(
          now -> {
            state.advanceTo(recorder.frontier(now));
            role.processDeferred(now);
            if (role.current().isActive()) {
              repairLots(now);
            }
          });
      long lag = lag();
      reconcileSamples(lag, hasTime);
      PairState.Snapshot beforeSaving = state.snapshot();
      if (state.saveIfDue()) {
        reconciliation.trimReserve(beforeSaving, lag);
      }
    }
  }

  @GuardedBy("reconciling")
  private void reconcileSamples(long lag, BooleanSupplier hasTime) throws IOException {
    // In this order, the report is at least as new as the answer that it is up to date.
    boolean upToDate = receiver.isUpToDate();
    PairMessage.Report theirs = receiver.report();
    if (role.current().isActive()) {
      reconciliation.mergeReserve(Times.END, 0, lag, hasTime);
    } else if (theirs != null && theirs.role().isActive()) {
      long until =
          Math.min(Math.min(theirs.frontier(), theirs.watched().start()), state.snapshot().since());
      reconciliation.mergeReserve(until - lag, lag, lag, hasTime);
    }
    if (upToDate || node.partner().isSilent()) {
      reconciliation.resolveConflicts(lag, hasTime);
      reconciliation.withdrawCoveredOutages();
      if (role.current().isActive()) {
        reconciliation.markOutages(
            theirs != null && upToDate ? theirs.watched() : Spans.NONE,
            time -> time <= startedAt ? interruptedRun : recorder.since());
      }
    }
    if (theirs != null && upToDate) {
      reconciliation.forgetFinished(theirs, lag);
      if (theirs.role() == NodeRole.LEADER && !role.leads()) {
        node.retention().followLeader(node::plant, id, theirs.horizon());
      }
    }
  }

  /** How much older than its arrival a sample may be, plus the time to notice a lost PLC. */
  private long lag() {
    return Precedence.DETECTION_TIME
        + node.historian().get().configuration().connections().values().stream()
            .filter(
                connection ->
                    connection.plcTimestamps() && recorder.archive().recording().hasPlcTimes())
            .mapToLong(connection -> connection.maxSkew().toMillis())
            .max()
            .orElse(0);
  }

  /**
   * Sends the partner what it lacks, for as long as there is time. Returns whether there is more
   * that could be sent at once.
   */
  boolean send(BooleanSupplier hasTime) throws IOException {
    // The report is made under the sender's lock, so that reports arrive in their order.
    synchronized (sender) {
      if (closed) {
        return false;
      }
      PairMessage.Report report = report();
      Recording.Aggregation figures = recorder.archive().recording().aggregation().orElse(null);
      if (figures != null) {
        Watermarks source = node.plant().store(figures.root()).watermarks();
        sender.sendFigures(report, role.leads() ? source.leftBefore() : Times.BEGIN, hasTime);
      } else {
        sender.send(report, !role.current().isActive(), hasTime);
      }
      return sender.isCatchingUp();
    }
  }

  /**
   * Gives the partner the samples before a client or a PLC is told that they are safe. A partner
   * that is behind is not waited for.
   */
  private void sendBeforeConfirming() {
    try {
      if (node.partner().fault() == null && sender.waiting().isEmpty()) {
        send(() -> false);
      }
    } catch (IOException | Refusal e) {
      // The samples are safe on this node. The greeting finds out whether the partner is away.
      node.partner().greet(node.greeting().get());
    }
  }

  private PairMessage.Report report() throws IOException {
    Retention.Horizon horizon = node.retention().horizon(id);
    return context.callLocked(
        now -> {
          state.advanceTo(recorder.frontier(now));
          PairState.Snapshot known = state.snapshot();
          return new PairMessage.Report(
              known.role(),
              known.since(),
              known.coverage(),
              known.watched(),
              recorder.since(),
              PairMessage.Position.of(store.appender().progress()),
              horizon);
        });
  }

  /** Waits for the work that is under way, and saves the state. The reserve stays open. */
  void close() throws IOException {
    synchronized (reconciling) {
      store.onConfirm(() -> {});
      synchronized (sender) {
        closed = true;
      }
      try {
        state.beginRole(role.current(), state.snapshot().since());
        state.saveIfDue();
      } catch (Refusal diskFails) {
        // The store has reported the fault. An old state file only causes some work to be repeated.
      }
    }
  }
}
