package org.archivar.core.kafka;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.ingest.Admission;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.ingest.IngestRoute;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Recording;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.SeriesRecords;
import org.archivar.core.store.TransferBatch;
import org.jspecify.annotations.Nullable;

/**
 * Stores a topic's messages in one archive. One that cannot be read or stored is set aside, so that
 * it is not lost and does not hold up the rest. When a call fails, all since the last {@link
 * #store} must come again, to a new intake. Not for several threads.
 */
final class Intake {
  private static final long FULL_BYTES = 16 << 20;

  /** The node that consumes. */
  interface Centre {
    IngestHost archives();

    /** Merges what the function makes of the present document. */
    void reconfigure(Function<ConfigDocument, ObjectNode> patch);

    /** Returns when the message is durable. */
    void reject(Delivery delivery, String cause) throws IOException;

    void raise(Events.Severity severity, String kind, String message);
  }

  private record Read(Delivery delivery, TransferBatch parcel) {
    /** A lot belongs to the cycle of its end or, while it runs, to the cycle of its start. */
    long earliestTime() {
      return LongStream.concat(
              parcel.strands().stream()
                  .filter(records -> records.size() > 0)
                  .mapToLong(records -> records.span().start()),
              parcel.lots().stream()
                  .mapToLong(lot -> lot.isRunning() ? lot.span().start() : lot.span().end() - 1))
          .min()
          .orElse(Times.END);
    }
  }

  private record Rejected(Delivery delivery, String cause) {}

  private final String archive;
  private final ArchiveStore store;
  private final Centre centre;
  private final MessageReader reader;
  private final Declarations declarations;
  private final List<Read> waiting = new ArrayList<>();
  private final List<Rejected> rejected = new ArrayList<>();
  private final Assembly assembly;
  private long bytes;

  /** Whether a message of the wanted archive has come. */
  private boolean matched;

  private @Nullable Origin foreign;

  Intake(String archive, Recording.Consumed source, ArchiveStore store, Centre centre) {
    this.archive = archive;
    this.store = store;
    this.centre = centre;
    reader = new MessageReader(new Origin(source.project(), source.archive()), source.prefix());
    declarations = new Declarations(archive);
    assembly =
        new Assembly(
            beginning ->
                reject(
                    beginning, "its fragments break off; a plant that was cut off sends it again"));
  }

  void add(Delivery delivery) {
    try {
      Message message = reader.read(delivery.value());
      if (message instanceof Message.Foreign other) {
        foreign = other.origin();
        return;
      }
      matched = true;
      if (message instanceof Message.Fragment fragment) {
        Delivery whole = assembly.add(delivery, fragment);
        if (whole != null) {
          add(whole);
        }
        return;
      }
      assembly.interrupt(delivery.partition());
      bytes += delivery.value().length;
      if (message instanceof Message.History history) {
        waiting.add(
            new Read(delivery, new TransferBatch(null, List.of(history.strand()), List.of())));
      } else if (message instanceof Message.LotEvent event) {
        waiting.add(new Read(delivery, new TransferBatch(null, List.of(), List.of(event.lot()))));
      }
    } catch (Refusal refusal) {
      reject(delivery, String.valueOf(refusal.getMessage()));
    }
  }

  private void reject(Delivery delivery, String cause) {
    bytes += delivery.value().length + 200;
    rejected.add(new Rejected(delivery, cause));
  }

  /** Whether as much is waiting in memory as should. */
  boolean isFull() {
    return bytes >= FULL_BYTES;
  }

  /**
   * Another archive that the topic has messages of, as long as it has shown none of the wanted one.
   */
  @Nullable Origin onlyForeign() {
    return matched ? null : foreign;
  }

  /** Returns, when all that was added is durable, how many samples were new. */
  int store() throws IOException {
    int stored = 0;
    if (!waiting.isEmpty()) {
      Configuration configuration = centre.archives().configuration();
      Admission admission =
          Admission.of(IngestRoute.KAFKA, centre.archives(), configuration.archive(archive));
      // Variables are declared first, so that aggregation archives know them when samples come.

      waiting.forEach(
          read ->
              read.parcel().strands().forEach(strand -> declarations.see(strand, configuration)));
      declarations.declare(centre);
      stored = store(waiting, admission);
      store.confirm();
    }
    for (Rejected each : rejected) {
      centre.reject(each.delivery(), each.cause());
    }
    waiting.clear();
    rejected.clear();
    bytes = 0;
    return stored;
  }

  /**
   * A disk or a database that is away is waited for; any other failure is traced to its message.
   */
  private int store(List<Read> messages, Admission admission) throws IOException {
    try {
      int stored = store.union().take(joined(messages), true).stored();
      // The store has skipped the expired part of a message, so the whole message is kept aside.
      for (Read read : messages) {
        try {
          admission.requireTime(read.earliestTime());
        } catch (Refusal refusal) {
          reject(read.delivery(), String.valueOf(refusal.getMessage()));
        }
      }
      return stored;
    } catch (RuntimeException e) {
      if (e instanceof UncheckedIOException
          || (e instanceof Refusal refusal
              && (refusal.reason() == Refusal.Reason.STORAGE
                  || refusal.reason() == Refusal.Reason.UNREACHABLE))) {
        throw e;
      }
      if (messages.size() == 1) {
        reject(messages.get(0).delivery(), "it cannot be stored: " + e);
        return 0;
      }
      return store(messages.subList(0, messages.size() / 2), admission)
          + store(messages.subList(messages.size() / 2, messages.size()), admission);
    }
  }

  /** Strands that follow each other in time become one, which the store takes much faster. */
  private static TransferBatch joined(List<Read> messages) {
    List<SeriesRecords> strands = new ArrayList<>();
    List<Lot> lots = new ArrayList<>();
    Map<Series, SeriesRecords> latest = new HashMap<>();
    for (Read read : messages) {
      lots.addAll(read.parcel().lots());
      for (SeriesRecords strand : read.parcel().strands()) {
        SeriesRecords before = latest.get(strand.series());
        if (before == null
            || strand.span().start() < before.span().end()
            || !before.series().unit().equals(strand.series().unit())) {
          before = SeriesRecords.of(strand.series(), new Samples(strand.size()));
          latest.put(strand.series(), before);
          strands.add(before);
        }
        before.add(strand);
      }
    }
    return new TransferBatch(null, strands, lots);
  }

  /**
   * Where reading must begin after a restart, once all before the offset has been added and stored.
   */
  long resumeAt(int partition, long offset) {
    return assembly.resumeAt(partition, offset);
  }
}
