package org.archivar.core.pair;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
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

/** One archive on one node of a pair. */
final class PairedArchive {
  /** A partner that is gone for good must not let the disk fill up. */
  private static final long LONGEST_WAIT_FOR_REPORT = Times.DAY;

  private final Node node;
  private final String id;
  private final ArchiveStore record;
  private final ArchiveStore reserve;
  private final RecorderContext workplace;
  private final Logbook logbook;
  private final PairedLots lots;
  private final Post post;
  private final Recorder recorder;
  private final Courier courier;
  private final Inbox inbox;
  private final Settlement settlement;
  private final long startedAt;
  private final long openedAt;
  private final long resumedRun;
  private volatile boolean closed;

  /** It begins on its reserve, and the time since it went down is a hole. */
  PairedArchive(
      Node node,
      String project,
      Archive archive,
      ArchiveStore record,
      RecorderContext workplace,
      @Nullable Long runSince,
      long now) {
    this.node = node;
    this.record = record;
    this.workplace = workplace;
    id = archive.id();
    startedAt = now;
    openedAt = node.time().elapsed();

    reserve = node.openReserve(archive);
    logbook = Logbook.open(record, reserve, node.seat(), node.time());
    lots = new PairedLots(project + " " + id, record, reserve);
    post = new Post(id, record, reserve, node.seat(), logbook, lots, workplace.events());
    recorder = new Recorder(project, archive, post, workplace);
    courier = new Courier(id, record, logbook, node.partner(), node.greeting());
    inbox = new Inbox(node, recorder, post, logbook, lots, workplace);
    settlement =
        new Settlement(
            recorder,
            reserve,
            node.seat(),
            logbook,
            lots,
            new Reconciler(record, reserve, inbox::setAside));

    Progress reached = (logbook.page().role().isActive() ? record : reserve).progress();
    // As on a single server, only what was being recorded has a gap.
    resumedRun =
        runSince != null
                && (reached.state() == Progress.State.RECORDING
                    || record.progress().state() == Progress.State.RECORDING)
            ? runSince
            : Times.END;
    logbook.reach(
        Math.min(now, reached.until() + (reached.state() == Progress.State.RECORDING ? 1 : 0)));
    if (logbook.page().role().isActive()) {
      reserve.record(new SampleBatch(0), reached.in(Progress.State.IN_GAP));
    }
    long watchedUntil = Math.min(now, logbook.page().since());
    logbook.begin(NodeRole.STANDBY, now);
    if (runSince == null) {
      lots.disownRunning();
    }
    recorder.standBy(runSince, watchedUntil, now);
    lots.follow(recorder);
    record.onConfirm(this::handOver);
    try {
      // Or after another crash it would seem to have watched all along.
      logbook.save();
    } catch (IOException | Refusal diskFails) {
      // The store says so, and it is tried again.
    }
  }

  String id() {
    return id;
  }

  Recorder recorder() {
    return recorder;
  }

  /** While recording waits. */
  void assume(NodeRole next, long now) {
    NodeRole before = post.role();
    if (next == before) {
      return;
    }
    long frontier = recorder.frontier(now);
    logbook.reach(frontier);
    Logbook.Page page = logbook.page();
    logbook.begin(next, Math.max(frontier, page.since()));
    post.assume(next);
    if (before.isActive() != next.isActive()) {
      if (next.isActive()) {
        // Lots and cycles must be in order before the recorder goes on with them.
        Spans uncovered = page.watched().without(page.coverage().all());
        post.closeCycles(uncovered);
        Span present = new Span(Math.min(frontier, now), Math.max(frontier, now) + 1);
        lots.fill(page.watched().hull().and(present), uncovered.and(present));
        repairLots(now);
      } else {
        lots.follow(recorder);
      }
      recorder.moved(now);
    }
    post.catchUp(now);
  }

  /** While recording waits. */
  void follow(ClockWatch.Jump jump) {
    logbook.reach(jump.from());
    // The recorder marks it, and no substitutes may stand for time that has not passed.
    logbook.bridged(spans -> spans.and(new Span(logbook.page().since(), jump.to())));
    logbook.begin(post.role(), jump.to());
  }

  /** While recording waits. */
  void followRun(@Nullable Long before, @Nullable Long next, long now) {
    recorder.followRun(before, next, now);
    inbox.followLot();
  }

  /** Those of an archive that consumes are its plant's, and reach both nodes alike. */
  private void repairLots(long now) {
    if (!(recorder.archive().recording() instanceof Recording.Consumed)) {
      lots.repair(recorder.isRunning(), now);
    }
  }

  /** How much older than its arrival a sample may be, and the time to notice a lost PLC. */
  private long lag() {
    return Precedence.GUARD
        + node.historian().get().configuration().connections().values().stream()
            .filter(
                connection ->
                    connection.plcTimestamps() && recorder.archive().recording().hasPlcTimes())
            .mapToLong(connection -> connection.maxSkew().toMillis())
            .max()
            .orElse(0);
  }

  Inbox inbox() {
    return inbox;
  }

  boolean awaitsFirstReport() {
    RetentionPolicy keeping = recorder.archive().keeping();
    return inbox.report() == null
        && (keeping.copyTo() != null || !(keeping.offload() instanceof RetentionPolicy.Delete))
        && node.time().elapsed() - openedAt < LONGEST_WAIT_FOR_REPORT;
  }

  /** While recording waits. */
  void partnerHasLed(long time) {
    post.partnerHasLed(time);
  }

  /** While recording waits. */
  void dropActions() {
    post.dropActions();
  }

  Span unsent() {
    return courier.waiting();
  }

  boolean cannotWrite() {
    return record.fault().isPresent();
  }

  /** Settles what can be settled, for a short while. */
  synchronized void tend(BooleanSupplier hasTime) throws IOException {
    if (closed) {
      return;
    }
    // First, so that nothing that keeps failing lets it fill the memory.
    reserve.checkpointIfDue(node.time().now());
    reserve.mergeIfDue(node.time().now());
    workplace
        .inTurn()
        .accept(
            now -> {
              logbook.reach(recorder.frontier(now));
              post.catchUp(now);
              if (post.role().isActive()) {
                repairLots(now);
              }
            });
    long lag = lag();
    // In this order, so that the report is no older than the news of it.
    boolean informed = inbox.isInformed();
    PairMessage.Report theirs = inbox.report();
    if (post.role().isActive()) {
      settlement.settle(Times.END, 0, lag, hasTime);
    } else if (theirs != null && theirs.role().isActive()) {
      long until =
          Math.min(Math.min(theirs.frontier(), theirs.watched().start()), logbook.page().since());
      settlement.settle(until - lag, lag, lag, hasTime);
    }
    if (informed || node.partner().isSilent()) {
      settlement.contest(lag, hasTime);
      settlement.withdraw();
      if (post.role().isActive()) {
        settlement.bridge(
            theirs != null && informed ? theirs.watched() : Spans.NONE,
            time -> time <= startedAt ? resumedRun : recorder.since());
      }
    }
    if (theirs != null && informed) {
      settlement.forget(theirs, lag);
      if (theirs.role() == NodeRole.LEADER && !post.leads()) {
        node.historian()
            .get()
            .retention()
            .follow(node.historian().get()::snapshot, id, theirs.horizon());
      }
    }
    Logbook.Page page = logbook.page();
    if (logbook.save()) {
      settlement.trimReserve(page, lag);
    }
  }

  /**
   * Sends the partner what it lacks, for a short while. Returns whether it would take more at once.
   */
  boolean send(BooleanSupplier hasTime) throws IOException {
    synchronized (courier) {
      if (closed) {
        return false;
      }
      PairMessage.Report report = report();
      if (recorder.archive().recording() instanceof Recording.Aggregation level) {
        Watermarks source = node.historian().get().snapshot().store(level.root()).ledger();
        courier.sendFigures(report, post.leads() ? source.leftBefore() : Times.BEGIN, hasTime);
      } else {
        courier.send(report, !post.role().isActive(), hasTime);
      }
      return courier.isCatchingUp();
    }
  }

  /**
   * Before a client or a PLC is told that its samples are safe. A partner that is behind is not
   * waited for.
   */
  private void handOver() {
    try {
      if (node.partner().fault() == null && courier.waiting().isEmpty()) {
        send(() -> false);
      }
    } catch (IOException | Refusal e) {
      // They are safe on this node, and are sent when the partner is back.
      node.partner().greet(node.greeting().get());
    }
  }

  private PairMessage.Report report() throws IOException {
    Retention.Horizon horizon = node.historian().get().retention().horizon(id);
    PairMessage.Report[] report = new PairMessage.Report[1];
    workplace
        .inTurn()
        .accept(
            now -> {
              logbook.reach(recorder.frontier(now));
              Logbook.Page page = logbook.page();
              report[0] =
                  new PairMessage.Report(
                      page.role(),
                      page.since(),
                      page.coverage(),
                      page.watched(),
                      recorder.since(),
                      PairMessage.Position.of(record.progress()),
                      horizon);
            });
    return report[0];
  }

  synchronized void close() throws IOException {
    record.onConfirm(() -> {});
    synchronized (courier) {
      closed = true;
    }
    try (reserve) {
      logbook.begin(post.role(), logbook.page().since());
      logbook.save();
    } catch (Refusal diskFails) {
      // The store has said so, and a logbook that is old only makes for more work.
    }
  }
}
