package org.archivar.core.pair;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.Times;
import org.archivar.core.forward.Outbox;
import org.archivar.core.forward.Packer;
import org.archivar.core.forward.Receiver;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.CycleView;
import org.archivar.core.store.Revised;
import org.archivar.core.store.SeriesRecords;
import org.archivar.core.store.StateFile;
import org.archivar.core.store.TransferBatch;
import org.jspecify.annotations.Nullable;

/** Sends one archive to the partner. One thread at a time may send. */
final class Courier {
  static final String RECEIVER = "partner";

  /** Who has had the figures, and up to when. */
  record FiguresSent(String addressee, long until) {}

  private final String archive;
  private final ArchiveStore record;
  private final Logbook logbook;
  private final Partner partner;
  private final Supplier<PairMessage.Greeting> greeting;
  private @Nullable Outbox outbox;
  private String addressee = "";
  private volatile Span waiting = Span.NONE;
  private volatile boolean catchingUp;

  Courier(
      String archive,
      ArchiveStore record,
      Logbook logbook,
      Partner partner,
      Supplier<PairMessage.Greeting> greeting) {
    this.archive = archive;
    this.record = record;
    this.logbook = logbook;
    this.partner = partner;
    this.greeting = greeting;
  }

  /** Covers what the partner lacks; empty while it keeps up. */
  Span waiting() {
    return waiting;
  }

  boolean isCatchingUp() {
    return catchingUp;
  }

  /**
   * Sends samples and lots, and once the partner has all of them the report, which must have been
   * made before the call.
   *
   * @param holding whether what the partner lacks is kept from expiring
   */
  void send(PairMessage.Report report, boolean holding, BooleanSupplier hasTime)
      throws IOException {
    if (outbox == null) {
      outbox = new Outbox(record, RECEIVER, holding);
    }
    Outbox box = outbox;
    box.hold(holding);
    catchingUp = false;
    try {
      if (!isThere()) {
        box.park();
        return;
      }
      if (box.addressTo(addressee)) {
        // What the lost copy still owed its own receivers is not known.
        record.unsent().oweAgain(Span.ALL);
      }
      for (Span span : logbook.page().cleared().all()) {
        post(Spans.of(span), false, null, TransferBatch.EMPTY);
        logbook.cleared(span, false);
      }
      catchingUp = !box.send(receiver(report), hasTime);
    } catch (IOException e) {
      box.park();
      throw e;
    } finally {
      waiting = box.waiting();
    }
  }

  /** The last parcel travels with the report. */
  private Receiver receiver(PairMessage.Report report) {
    return new Receiver() {
      private @Nullable TransferBatch held;

      @Override
      public void take(TransferBatch parcel) throws IOException {
        if (held != null) {
          post(Spans.NONE, false, null, held);
        }
        held = parcel;
      }

      @Override
      public void confirm(boolean complete) throws IOException {
        if (held != null || complete) {
          post(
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
   * Each node computes an aggregation archive by itself, so only those figures are sent whose
   * samples have left.
   */
  void sendFigures(PairMessage.Report report, long sourceLeftBefore, BooleanSupplier hasTime)
      throws IOException {
    outbox = null;
    catchingUp = false;
    waiting = Span.NONE;
    Outbox.dismiss(record, RECEIVER);
    if (!isThere()) {
      return;
    }
    StateFile memo = record.memo("pair-figures.json");
    FiguresSent sent = sourceLeftBefore == Times.BEGIN ? null : memo.read(FiguresSent.class);
    Span rest =
        new Span(
            sent != null && sent.addressee.equals(addressee) ? sent.until : Times.BEGIN,
            sourceLeftBefore);
    for (Span cycle; hasTime.getAsBoolean() && (cycle = record.firstCycle(rest)) != null; ) {
      Span part = cycle.within(rest);
      Packer packer = new Packer(cycle, parcel -> post(Spans.NONE, true, null, parcel));
      try (CycleView view = record.viewAround(part.start(), null)) {
        for (Series series : new Revised(view, false).series(null)) {
          SeriesRecords.readAll(view, series, part, packer::add);
        }
      }
      packer.finish(List.of());
      memo.write(new FiguresSent(addressee, part.end()));
      rest = new Span(part.end(), rest.end());
    }
    post(Spans.NONE, false, report, TransferBatch.EMPTY);
  }

  /** Whether the partner answers, and knows the archive. */
  private boolean isThere() throws IOException {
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

  private void post(
      Spans cleared, boolean figures, PairMessage.@Nullable Report report, TransferBatch parcel)
      throws IOException {
    String identity =
        partner
            .send(
                new PairMessage(greeting.get(), archive, addressee, cleared, figures, report),
                parcel)
            .identity();
    if (!identity.equals(addressee)) {
      addressee = "";
      throw new IOException("the partner's copy of the archive has been replaced");
    }
  }
}
