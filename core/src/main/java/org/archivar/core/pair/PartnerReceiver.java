package org.archivar.core.pair;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.recording.Recorder;
import org.archivar.core.recording.RecorderContext;
import org.archivar.core.recording.UnstorableSamples;
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.replication.StoreMerger;
import org.archivar.core.replication.TransferBatch;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/** Takes what the partner sends of one archive. */
final class PartnerReceiver {
  private record Received(PairMessage.Report report, long at) {}

  private final NodeContext node;
  private final Recorder recorder;
  private final ArchiveStore store;
  private final PairedRole role;
  private final PairState state;
  private final PairedLots lots;
  private final RecorderContext context;
  private volatile @Nullable Received received;

  /** The partner has sent samples, and the report that completes them has not come yet. */
  private volatile boolean receiving;

  PartnerReceiver(
      NodeContext node,
      Recorder recorder,
      PairedRole role,
      PairState state,
      PairedLots lots,
      RecorderContext context) {
    this.node = node;
    this.recorder = recorder;
    this.role = role;
    this.state = state;
    this.lots = lots;
    this.context = context;
    store = recorder.store();
  }

  /** The partner's latest report; null if none has come since the start. */
  PairMessage.@Nullable Report report() {
    Received last = received;
    return last == null ? null : last.report;
  }

  /** Whether this node had, a moment ago, all that the partner has. */
  boolean isUpToDate() {
    Received last = received;
    return last != null && !receiving && node.time().elapsed() - last.at < Partner.SILENCE;
  }

  /** Adopts the partner's lot, if that belongs to the same run. Call it under the engine's lock. */
  void followLot() {
    PairMessage.Report theirs = report();
    if (!role.current().isActive() && theirs != null && theirs.runSince() == recorder.since()) {
      lots.adoptRunning(recorder);
    }
  }

  /** Returns the id of this copy of the archive, once all that the message brought is durable. */
  String receive(PairMessage message, TransferBatch batch) throws IOException {
    if (!message.addressee().equals(state.copyId())) {
      // Save first, or a crash could give this copy another id than the partner has been told.
      state.saveIfDue();
      return state.copyId();
    }
    for (Span span : message.cleared().all()) {
      state.cleared(span, false);
      store.appender().closeCycleAt(span.end());
      store.maintenance().clear(span);
    }
    if (message.figures()) {
      FigureReplacement.replace(node.plant(), recorder.archive(), batch);
    } else if (!recorder.archive().recording().isComputed()) {
      take(batch);
    }
    store.sync();
    PairMessage.Report report = message.report();
    receiving = report == null && !message.figures();
    if (report != null) {
      learn(report);
    }
    return state.copyId();
  }

  private void take(TransferBatch batch) throws IOException {
    Span span = batch.records().stream().map(SeriesRecords::span).reduce(Span.NONE, Span::and);
    receiving = true;
    state.expect(span);
    state.saveIfDue();
    quarantine(new StoreMerger(store).take(batch, false).expired());
    // Conflicts may have been resolved in between, without these samples.
    state.expect(span);
    batch.lots().forEach(lots::checkForDuplicate);
  }

  private void learn(PairMessage.Report report) throws IOException {
    state.learn(report.coverage());
    state.saveIfDue();
    node.retention().adoptOwner(recorder.archive().id(), report.horizon());
    received = new Received(report, node.time().elapsed());
    context.runLocked(
        now -> {
          if (role.current().isActive()) {
            return;
          }
          // With the progress, this copy is complete by itself, in a backup or after the pair is
          // dissolved.
          if (report.role().isActive()
              && !report.position().equals(PairMessage.Position.of(store.appender().progress()))) {
            store.appender().record(new SampleBatch(0), report.position().progress());
          }
          followLot();
        });
  }

  /**
   * Saves samples whose time has expired. A standby saves only its own, because the leader has
   * dealt with the others.
   */
  void quarantine(List<SeriesRecords> expired) {
    UnstorableSamples unstorable = new UnstorableSamples(recorder.archive().id(), context);
    for (SeriesRecords records : expired) {
      Samples samples = records.recorded();
      IntStream.range(0, samples.size())
          .filter(
              row ->
                  role.current().isActive() || (samples.status(row) & node.identity().mark()) != 0)
          .forEach(row -> unstorable.add(records.series(), samples.get(row)));
    }
    unstorable.quarantine("has expired");
  }
}
