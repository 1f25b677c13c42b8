package org.archivar.core.pair;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Recording;
import org.archivar.core.recording.Aside;
import org.archivar.core.recording.Recorder;
import org.archivar.core.recording.RecorderContext;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.SeriesRecords;
import org.archivar.core.store.TransferBatch;
import org.jspecify.annotations.Nullable;

/** Takes what the partner sends of one archive. */
final class Inbox {
  private record Received(PairMessage.Report report, long at) {}

  private final Node node;
  private final Recorder recorder;
  private final ArchiveStore record;
  private final Post post;
  private final Logbook logbook;
  private final PairedLots lots;
  private final RecorderContext workplace;
  private volatile @Nullable Received received;
  private volatile boolean receiving;

  Inbox(
      Node node,
      Recorder recorder,
      Post post,
      Logbook logbook,
      PairedLots lots,
      RecorderContext workplace) {
    this.node = node;
    this.recorder = recorder;
    this.post = post;
    this.logbook = logbook;
    this.lots = lots;
    this.workplace = workplace;
    record = recorder.store();
  }

  /** The latest; null if none has come since the start. */
  PairMessage.@Nullable Report report() {
    Received last = received;
    return last == null ? null : last.report;
  }

  /** Whether it has just had all that the partner has. */
  boolean isInformed() {
    Received last = received;
    return last != null && !receiving && node.time().elapsed() - last.at < Partner.SILENCE;
  }

  /** While recording waits. The partner's lot counts only for the run that it is of. */
  void followLot() {
    PairMessage.Report theirs = report();
    if (!post.role().isActive() && theirs != null && theirs.runSince() == recorder.since()) {
      lots.follow(recorder);
    }
  }

  /** Returns this copy's identity, and when what it has taken is durable. */
  String receive(PairMessage letter, TransferBatch parcel) throws IOException {
    if (!letter.addressee().equals(logbook.identity())) {
      // Or a crash could give the copy another identity than the partner has been told.
      logbook.save();
      return logbook.identity();
    }
    for (Span span : letter.cleared().all()) {
      logbook.cleared(span, false);
      record.closeCycleAt(span.end());
      record.clear(span);
    }
    if (letter.figures()) {
      Figures.replace(node.historian().get().snapshot(), recorder.archive(), parcel);
    } else if (!(recorder.archive().recording() instanceof Recording.Aggregation)) {
      take(parcel);
    }
    record.sync();
    PairMessage.Report report = letter.report();
    receiving = report == null && !letter.figures();
    if (report != null) {
      learn(report);
    }
    return logbook.identity();
  }

  private void take(TransferBatch parcel) throws IOException {
    Span span = parcel.strands().stream().map(SeriesRecords::span).reduce(Span.NONE, Span::and);
    receiving = true;
    logbook.expect(span);
    logbook.save();
    setAside(record.union().take(parcel, false).expired());
    // A contest may have run in between.
    logbook.expect(span);
    parcel.lots().forEach(lots::check);
  }

  private void learn(PairMessage.Report report) throws IOException {
    logbook.learn(report.coverage());
    logbook.save();
    node.historian().get().retention().adoptOwner(recorder.archive().id(), report.horizon());
    received = new Received(report, node.time().elapsed());
    workplace
        .inTurn()
        .accept(
            now -> {
              if (post.role().isActive()) {
                return;
              }
              // So that this copy is whole by itself, in a backup or once the pair is dissolved.
              if (report.role().isActive()
                  && !report.position().equals(PairMessage.Position.of(record.progress()))) {
                record.record(new SampleBatch(0), report.position().progress());
              }
              followLot();
            });
  }

  /** On the passive node only its own; the leader has the others, or has let them go. */
  void setAside(List<SeriesRecords> expired) {
    Aside aside = new Aside(recorder.archive().id(), workplace);
    for (SeriesRecords strand : expired) {
      Samples samples = strand.recorded();
      IntStream.range(0, samples.size())
          .filter(row -> post.role().isActive() || (samples.status(row) & node.seat().mark()) != 0)
          .forEach(row -> aside.add(strand.series(), samples.get(row)));
    }
    aside.keep("has expired");
  }
}
