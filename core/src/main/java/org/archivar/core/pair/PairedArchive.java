package org.archivar.core.pair;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.archivar.core.Events;
import org.archivar.core.Historian;
import org.archivar.core.Refusal;
import org.archivar.core.config.Archive;
import org.archivar.core.config.Keeping;
import org.archivar.core.config.Recording;
import org.archivar.core.offload.Keepers;
import org.archivar.core.recording.Aside;
import org.archivar.core.recording.ClockWatch;
import org.archivar.core.recording.Recorder;
import org.archivar.core.recording.Workplace;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Parcel;
import org.archivar.core.store.Storage;
import org.archivar.core.store.Strand;
import org.archivar.core.store.disk.HeapDisk;
import org.archivar.core.store.journal.Ledger;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.time.CycleCalendar;
import org.archivar.core.time.Span;
import org.archivar.core.time.Spans;
import org.archivar.core.time.TimeSource;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/** One archive on one node of a pair. */
final class PairedArchive {
  private static final long RESERVE_CYCLE = 60_000;

  /** A partner that is gone for good must not let the disk fill up. */
  private static final long LONGEST_WAIT_FOR_REPORT = Times.DAY;

  /** What all archives of the node share. */
  record Node(
      Seat seat,
      Partner partner,
      Storage storage,
      Path reserves,
      TimeSource time,
      Supplier<Letter.Greeting> greeting,
      Supplier<Historian> historian) {}

  private record Received(Letter.Report report, long at) {}

  private final Node node;
  private final String id;
  private final ArchiveStore record;
  private final ArchiveStore reserve;
  private final Workplace workplace;
  private final Logbook logbook;
  private final PairedLots lots;
  private final Post post;
  private final Recorder recorder;
  private final Courier courier;
  private final Settlement settlement;
  private final long startedAt;
  private final long openedAt;
  private final long resumedRun;
  private volatile @Nullable Received received;
  private volatile boolean receiving;
  private volatile boolean closed;

  /** It begins on its reserve, and the time since it went down is a hole. */
  PairedArchive(
      Node node,
      String project,
      Archive archive,
      ArchiveStore record,
      Workplace workplace,
      @Nullable Long runSince,
      long now) {
    this.node = node;
    this.record = record;
    this.workplace = workplace;
    id = archive.id();
    startedAt = now;
    openedAt = node.time.elapsed();

    reserve = openReserve(node, archive);
    logbook = Logbook.open(record, node.seat);
    lots = new PairedLots(project + " " + id, record, reserve);
    post = new Post(id, record, reserve, node.seat, logbook, lots, workplace.events());
    recorder = new Recorder(project, archive, post, workplace);
    courier = new Courier(id, record, logbook, node.partner, node.greeting);
    settlement =
        new Settlement(
            recorder,
            reserve,
            node.seat,
            logbook,
            lots,
            new Reconciler(record, reserve, this::setAside),
            this::save);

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
    logbook.begin(Role.STANDBY, now);
    if (runSince == null) {
      lots.disownRunning();
    }
    recorder.standBy(runSince, watchedUntil, now);
    lots.follow(recorder);
    record.onConfirm(this::handOver);
    try {
      // Or after another crash it would seem to have watched all along.
      save();
    } catch (IOException | Refusal diskFails) {
      // The store says so, and it is tried again.
    }
  }

  /** Without a disk for it, the node still records. */
  private static ArchiveStore openReserve(Node node, Archive archive) {
    ArchiveProfile profile =
        new ArchiveProfile(archive.id(), new CycleCalendar.Elapsed(0, RESERVE_CYCLE));
    Path home = node.reserves.resolve(archive.id());
    try {
      if (!archive.isInMemory()) {
        try {
          return new ArchiveStore(node.storage, home, profile);
        } catch (IOException e) {
          node.storage
              .events()
              .raise(
                  Events.Severity.ERROR,
                  "disk-failing",
                  archive.id(),
                  "the reserve is kept in memory until the next start: " + e.getMessage());
        }
      }
      return new ArchiveStore(node.storage.on(new HeapDisk()), home, profile);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Recorder recorder() {
    return recorder;
  }

  /** While recording waits. */
  void assume(Role next, long now) {
    Role before = post.role();
    if (next == before) {
      return;
    }
    long frontier = recorder.frontier(now);
    logbook.reach(frontier);
    Logbook.Page page = logbook.page();
    logbook.begin(next, Math.max(frontier, page.since()));
    if (before.isActive() != next.isActive()) {
      post.assume(next);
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
    } else {
      post.assume(next);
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
    followLot();
  }

  private void followLot() {
    Received last = received;
    if (!post.role().isActive() && last != null && last.report.runSince() == recorder.since()) {
      lots.follow(recorder);
    }
  }

  /** Those of an archive that consumes are its plant's, and reach both nodes alike. */
  private void repairLots(long now) {
    if (!(recorder.archive().recording() instanceof Recording.Consumed)) {
      lots.repair(recorder.isRunning(), now);
    }
  }

  private boolean isComputed() {
    return recorder.archive().recording() instanceof Recording.Aggregation;
  }

  /** How much older than its arrival a sample may be, and the time to notice a lost PLC. */
  private long lag() {
    return Precedence.GUARD
        + node.historian.get().configuration().connections().values().stream()
            .filter(
                connection ->
                    connection.plcTimestamps() && recorder.archive().recording().hasPlcTimes())
            .mapToLong(connection -> connection.maxSkew().toMillis())
            .max()
            .orElse(0);
  }

  /** Whether it has just had all that the partner has. */
  boolean isInformed() {
    Received last = received;
    return last != null && !receiving && node.time.elapsed() - last.at < Partner.SILENCE;
  }

  boolean awaitsFirstReport() {
    Keeping keeping = recorder.archive().keeping();
    return received == null
        && (keeping.copyTo() != null || !(keeping.offload() instanceof Keeping.Delete))
        && node.time.elapsed() - openedAt < LONGEST_WAIT_FOR_REPORT;
  }

  /** While recording waits. */
  void partnerHasLed(long time) {
    post.partnerHasLed(time);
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
    reserve.checkpointIfDue(node.time.now());
    reserve.mergeIfDue(node.time.now());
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
    Received last = received;
    Letter.Report theirs = last == null ? null : last.report;
    if (post.role().isActive()) {
      settlement.settle(Times.END, 0, lag, hasTime);
    } else if (theirs != null && theirs.role().isActive()) {
      long until =
          Math.min(
              Math.min(theirs.frontier(), Settlement.startOf(theirs.watched())),
              logbook.page().since());
      settlement.settle(until - lag, lag, lag, hasTime);
    }
    boolean complete = isInformed() || node.partner.isSilent();
    if (complete) {
      settlement.contest(lag, hasTime);
      settlement.withdraw();
    }
    if (complete && post.role().isActive() && !isComputed()) {
      settlement.bridge(
          theirs == null || !isInformed() ? Spans.NONE : theirs.watched(),
          time -> time <= startedAt ? resumedRun : recorder.since());
    }
    if (theirs != null && isInformed()) {
      forget(theirs, lag);
      followRetention(theirs);
    }
    Logbook.Page page = logbook.page();
    if (save()) {
      settlement.trimReserve(page, lag);
    }
  }

  /** What both know and have dealt with. */
  private void forget(Letter.Report theirs, long lag) {
    Logbook.Page page = logbook.page();
    logbook.forgetBefore(
        LongStream.of(
                    page.since(),
                    theirs.frontier(),
                    Settlement.startOf(page.watched()),
                    Settlement.startOf(page.contested()),
                    Settlement.startOf(theirs.watched()),
                    Settlement.startOf(
                        page.coverage()
                            .all()
                            .without(theirs.coverage().all())
                            .within(
                                new Span(Settlement.startOf(theirs.coverage().all()), Times.END))),
                    Settlement.startOf(unbridged(page, theirs)))
                .min()
                .orElseThrow()
            - 2 * lag);
  }

  /** The holes that the active node has yet to mark. */
  private Spans unbridged(Logbook.Page page, Letter.Report theirs) {
    Spans covered = page.coverage().all();
    return theirs.role().isActive() || isComputed()
        ? Spans.NONE
        : Spans.of(covered.hull()).without(covered).without(page.bridged());
  }

  private void followRetention(Letter.Report theirs) throws IOException {
    Historian historian = node.historian.get();

    if (theirs.role() == Role.LEADER && post.role() != Role.LEADER) {
      historian.keepers().follow(historian::present, id, theirs.horizon());
    }
  }

  private boolean save() throws IOException {
    return logbook.save(
        node.time.elapsed(),
        () -> {
          record.sync();
          reserve.sync();
        });
  }

  /**
   * Sends the partner what it lacks, for a short while. Returns whether it would take more at once.
   */
  boolean send(BooleanSupplier hasTime) throws IOException {
    synchronized (courier) {
      if (closed) {
        return false;
      }
      Letter.Report report = report();
      if (recorder.archive().recording() instanceof Recording.Aggregation level) {
        Ledger source = node.historian.get().present().store(level.root()).ledger();
        courier.sendFigures(
            report,
            post.leads() ? Math.max(source.expired(), source.offloaded()) : Times.BEGIN,
            hasTime);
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
      if (node.partner.fault() == null && courier.waiting().isEmpty()) {
        send(() -> false);
      }
    } catch (IOException | Refusal e) {
      // They are safe on this node, and are sent when the partner is back.
      node.partner.greet(node.greeting.get());
    }
  }

  private Letter.Report report() throws IOException {
    Keepers.Horizon horizon = node.historian.get().keepers().horizon(id);
    Letter.Report[] report = new Letter.Report[1];
    workplace
        .inTurn()
        .accept(
            now -> {
              logbook.reach(recorder.frontier(now));
              Logbook.Page page = logbook.page();
              report[0] =
                  new Letter.Report(
                      page.role(),
                      page.since(),
                      page.coverage(),
                      page.watched(),
                      recorder.since(),
                      Letter.Position.of(record.progress()),
                      horizon);
            });
    return report[0];
  }

  /** Returns this copy's identity, and when what it has taken is durable. */
  String receive(Letter letter, Parcel parcel) throws IOException {
    if (!letter.addressee().equals(logbook.identity())) {
      // Or a crash could give the copy another identity than the partner has been told.
      save();
      return logbook.identity();
    }
    for (Span span : letter.cleared().all()) {
      logbook.cleared(span, false);
      record.closeCycleAt(span.end());
      record.clear(span);
    }
    if (letter.figures()) {
      Figures.replace(node.historian.get().present(), recorder.archive(), parcel);
    } else if (!isComputed()) {
      take(parcel);
    }
    record.sync();
    Letter.Report report = letter.report();
    receiving = report == null && !letter.figures();
    if (report != null) {
      learn(report);
    }
    return logbook.identity();
  }

  private void take(Parcel parcel) throws IOException {
    Span span = parcel.strands().stream().map(Strand::span).reduce(Span.NONE, Span::and);
    receiving = true;
    logbook.expect(span);
    save();
    setAside(record.union().take(parcel, false).expired());
    // A contest may have run in between.
    logbook.expect(span);
    parcel.lots().forEach(lots::check);
  }

  private void learn(Letter.Report report) throws IOException {
    logbook.learn(report.coverage());
    save();
    node.historian.get().keepers().adoptOwner(id, report.horizon());
    received = new Received(report, node.time.elapsed());
    workplace
        .inTurn()
        .accept(
            now -> {
              if (post.role().isActive()) {
                return;
              }
              // So that this copy is whole by itself, in a backup or once the pair is dissolved.
              if (report.role().isActive()
                  && !report.position().equals(Letter.Position.of(record.progress()))) {
                record.record(new SampleBatch(0), report.position().progress());
              }
              followLot();
            });
  }

  /** On the passive node only its own; the leader has the others, or has let them go. */
  private void setAside(List<Strand> expired) {
    Aside aside = new Aside(id, workplace);
    for (Strand strand : expired) {
      Samples samples = strand.recorded();
      IntStream.range(0, samples.size())
          .filter(row -> post.role().isActive() || (samples.status(row) & node.seat.mark()) != 0)
          .forEach(row -> aside.add(strand.series(), samples.get(row)));
    }
    aside.keep("has expired");
  }

  synchronized void close() throws IOException {
    record.onConfirm(() -> {});
    synchronized (courier) {
      closed = true;
    }
    try (reserve) {
      logbook.begin(post.role(), logbook.page().since());
      save();
    } catch (Refusal diskFails) {
      // The store has said so, and a logbook that is old only makes for more work.
    }
  }
}
