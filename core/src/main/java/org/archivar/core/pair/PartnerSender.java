package org.archivar.core.pair;

import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.Times;
import org.archivar.core.history.Revised;
import org.archivar.core.replication.Outbox;
import org.archivar.core.replication.Receiver;
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.replication.TransferBatch;
import org.archivar.core.replication.TransferBatcher;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.CycleView;
import org.archivar.core.store.StateFile;
import org.jspecify.annotations.Nullable;

/**
 * Sends one archive to the partner. Sending uses files and the network, and holds this object's
 * lock.
 */
final class PartnerSender {
  static final String RECEIVER = "partner";

  /** The file pair-figures.json: which copy of the archive has had the figures, and up to when. */
  record FiguresSent(String addressee, long until) {}

  private final String archive;
  private final ArchiveStore store;
  private final PairState state;
  private final Partner partner;
  private final Supplier<PairMessage.Greeting> greeting;

  @GuardedBy("this")
  private @Nullable Outbox outbox;

  /** The id of the partner's copy of the archive; empty while it is unknown. */
  @GuardedBy("this")
  private String addressee = "";

  private volatile Span waiting = Span.NONE;
  private volatile boolean catchingUp;

  PartnerSender(
      String archive,
      ArchiveStore store,
      PairState state,
      Partner partner,
      Supplier<PairMessage.Greeting> greeting) {
    this.archive = archive;
    this.store = store;
    this.state = state;
    this.partner = partner;
    this.greeting = greeting;
  }

  /** A span that covers all that the partner lacks; empty while the partner keeps up. */
  Span waiting() {
    return waiting;
  }

  boolean isCatchingUp() {
    return catchingUp;
  }

  /**
   * Sends samples and lots. Once the partner has all of them, it gets the report too, which must
   * have been made before this call.
   *
   * @param holding whether what the partner lacks is kept from expiring
   */
  synchronized void send(PairMessage.Report report, boolean holding, BooleanSupplier hasTime)
      throws IOException {
    if (outbox == null) {
      outbox = new Outbox(store, RECEIVER, holding);
    }
    Outbox box = outbox;
    box.hold(holding);
    catchingUp = false;
    try {
      if (!partnerHasArchive()) {
        box.park();
        return;
      }
      if (box.addressTo(addressee)) {
        // The partner's copy is new. Nobody knows what its old copy had yet to send to other
        // receivers.
        store.changes().resend(Span.ALL);
      }
      for (Span span : state.snapshot().cleared().all()) {
        transmit(Spans.of(span), false, null, TransferBatch.EMPTY);
        state.cleared(span, false);
      }
      catchingUp = !box.send(receiver(report), hasTime);
    } catch (IOException e) {
      box.park();
      throw e;
    } finally {
      waiting = box.waiting();
    }
  }

  /** Holds each batch back until the next comes, so that the last one can carry the report. */
  private Receiver receiver(PairMessage.Report report) {
    return new Receiver() {
      private @Nullable TransferBatch held;

      @Override
      public void take(TransferBatch batch) throws IOException {
        if (held != null) {
          transmit(Spans.NONE, false, null, held);
        }
        held = batch;
      }

      @Override
      public void confirm(boolean complete) throws IOException {
        if (held != null || complete) {
          transmit(
              Spans.NONE,
              false,
              complete ? report : null,
              requireNonNullElse(held, TransferBatch.EMPTY));
        }
        held = null;
      }
    };
  }

  /**
   * Each node computes an aggregation archive by itself. So only those figures are sent whose
   * samples have left the source archive.
   */
  synchronized void sendFigures(
      PairMessage.Report report, long sourceLeftBefore, BooleanSupplier hasTime)
      throws IOException {
    outbox = null;
    catchingUp = false;
    waiting = Span.NONE;
    Outbox.dismiss(store, RECEIVER);
    if (!partnerHasArchive()) {
      return;
    }
    StateFile file = store.stateFile("pair-figures.json");
    FiguresSent sent = sourceLeftBefore == Times.BEGIN ? null : file.read(FiguresSent.class);
    Span rest =
        new Span(
            sent != null && sent.addressee.equals(addressee) ? sent.until : Times.BEGIN,
            sourceLeftBefore);
    for (Span cycle;
        hasTime.getAsBoolean() && (cycle = store.reader().firstCycle(rest)) != null; ) {
      Span part = cycle.within(rest);
      TransferBatcher packer =
          new TransferBatcher(cycle, batch -> transmit(Spans.NONE, true, null, batch));
      try (CycleView view = store.reader().viewAround(part.start(), null)) {
        for (Series series : new Revised(view, false).series(null)) {
          SeriesRecords.readAll(view, series, part, packer::add);
        }
      }
      packer.finish(List.of());
      file.write(new FiguresSent(addressee, part.end()));
      rest = new Span(part.end(), rest.end());
    }
    transmit(Spans.NONE, false, report, TransferBatch.EMPTY);
  }

  /** Whether the partner answers, and knows the archive. */
  private synchronized boolean partnerHasArchive() throws IOException {
    if (partner.fault() != null) {
      return false;
    }
    if (addressee.isEmpty()) {
      addressee =
          partner
              .send(
                  new PairMessage(greeting.get(), archive, "", Spans.NONE, false, null),
                  TransferBatch.EMPTY)
              .identity();
    }
    return !addressee.isEmpty();
  }

  private synchronized void transmit(
      Spans cleared, boolean figures, PairMessage.@Nullable Report report, TransferBatch batch)
      throws IOException {
    String copyId =
        partner
            .send(
                new PairMessage(greeting.get(), archive, addressee, cleared, figures, report),
                batch)
            .identity();
    if (!copyId.equals(addressee)) {
      addressee = "";
      throw new IOException("the partner's copy of the archive has been replaced");
    }
  }
}
