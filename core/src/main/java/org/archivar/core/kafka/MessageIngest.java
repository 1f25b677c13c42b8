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
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.replication.StoreMerger;
import org.archivar.core.replication.TransferBatch;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * Stores the messages of a topic in one archive. A message that cannot be read or stored is set
 * aside, so that it is not lost and does not hold up the rest. If a call fails, all messages since
 * the last {@link #store} must be added again to a new instance. Only one thread may use an
 * instance.
 */
final class MessageIngest {
  private static final long FULL_BYTES = 16 << 20;

  /** What storing messages needs of the node that consumes them. */
  interface Host {
    IngestHost archives();

    /** Merges into the configuration the patch that the function makes for the current document. */
    void reconfigure(Function<ConfigDocument, ObjectNode> patch);

    /** Sets the message aside, and returns when it is durable. */
    void reject(RawMessage raw, String cause) throws IOException;

    void raise(Events.Severity severity, String kind, String message);
  }

  private record Parsed(RawMessage raw, TransferBatch batch) {
    /** A lot belongs to the cycle of its end or, while it runs, to the cycle of its start. */
    long earliestTime() {
      return LongStream.concat(
              batch.records().stream()
                  .filter(records -> records.size() > 0)
                  .mapToLong(records -> records.span().start()),
              batch.lots().stream()
                  .mapToLong(lot -> lot.isRunning() ? lot.span().start() : lot.span().end() - 1))
          .min()
          .orElse(Times.END);
    }
  }

  private record Rejected(RawMessage raw, String cause) {}

  private final String archive;
  private final ArchiveStore store;
  private final Host host;
  private final MessageReader reader;
  private final VariableDeclarer declarer;
  private final List<Parsed> waiting = new ArrayList<>();
  private final List<Rejected> rejected = new ArrayList<>();
  private final FragmentJoiner fragments;
  private long bytes;

  /** Whether a message of the wanted archive has come. */
  private boolean matched;

  private @Nullable MessageOrigin foreign;

  MessageIngest(String archive, Recording.Consumed source, ArchiveStore store, Host host) {
    this.archive = archive;
    this.store = store;
    this.host = host;
    reader =
        new MessageReader(new MessageOrigin(source.project(), source.archive()), source.prefix());
    declarer = new VariableDeclarer(archive);
    fragments =
        new FragmentJoiner(
            beginning ->
                reject(
                    beginning, "its fragments break off; a plant that was cut off sends it again"));
  }

  void add(RawMessage raw) {
    try {
      Message message = reader.read(raw.value());
      if (message instanceof Message.Foreign other) {
        foreign = other.origin();
        return;
      }
      matched = true;
      if (message instanceof Message.Fragment fragment) {
        RawMessage whole = fragments.add(raw, fragment);
        if (whole != null) {
          add(whole);
        }
        return;
      }
      fragments.interrupt(raw.partition());
      bytes += raw.value().length;
      if (message instanceof Message.History history) {
        waiting.add(
            new Parsed(raw, new TransferBatch(null, List.of(history.records()), List.of())));
      } else if (message instanceof Message.LotEvent event) {
        waiting.add(new Parsed(raw, new TransferBatch(null, List.of(), List.of(event.lot()))));
      }
    } catch (Refusal refusal) {
      reject(raw, String.valueOf(refusal.getMessage()));
    }
  }

  private void reject(RawMessage raw, String cause) {
    bytes += raw.value().length + 200;
    rejected.add(new Rejected(raw, cause));
  }

  /** Whether enough is waiting in memory that it should be stored now. */
  boolean isFull() {
    return bytes >= FULL_BYTES;
  }

  /**
   * Names another archive that the topic has messages of; null once the wanted archive has shown
   * up.
   */
  @Nullable MessageOrigin onlyForeign() {
    return matched ? null : foreign;
  }

  /** Stores all that was added, and returns the number of new samples once they are durable. */
  int store() throws IOException {
    int stored = 0;
    if (!waiting.isEmpty()) {
      Configuration configuration = host.archives().configuration();
      Admission admission =
          new Admission(IngestRoute.KAFKA, host.archives(), configuration.archive(archive));
      // Variables are declared first, so that aggregation archives know them when samples come.
      waiting.forEach(
          parsed ->
              parsed.batch().records().forEach(records -> declarer.see(records, configuration)));
      declarer.declare(host);
      stored = store(waiting, admission);
      store.confirm();
    }
    for (Rejected each : rejected) {
      host.reject(each.raw(), each.cause());
    }
    waiting.clear();
    rejected.clear();
    bytes = 0;
    return stored;
  }

  /**
   * A failure of the disk or a database is thrown, so that the messages come again. For any other
   * failure, the list is halved until the message that causes it is found.
   */
  private int store(List<Parsed> messages, Admission admission) throws IOException {
    try {
      int stored = new StoreMerger(store).take(joined(messages), true).stored();
      // The store has skipped the expired part of a message, so the whole message is kept aside.
      admission.updateExpiredTime();
      for (Parsed parsed : messages) {
        try {
          admission.requireTime(parsed.earliestTime());
        } catch (Refusal refusal) {
          reject(parsed.raw(), String.valueOf(refusal.getMessage()));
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
        reject(messages.get(0).raw(), "it cannot be stored: " + e);
        return 0;
      }
      return store(messages.subList(0, messages.size() / 2), admission)
          + store(messages.subList(messages.size() / 2, messages.size()), admission);
    }
  }

  /**
   * Joins the records of a series that follow each other in time, which the store takes much
   * faster.
   */
  private static TransferBatch joined(List<Parsed> messages) {
    List<SeriesRecords> joined = new ArrayList<>();
    List<Lot> lots = new ArrayList<>();
    Map<Series, SeriesRecords> latest = new HashMap<>();
    for (Parsed parsed : messages) {
      lots.addAll(parsed.batch().lots());
      for (SeriesRecords records : parsed.batch().records()) {
        SeriesRecords before = latest.get(records.series());
        if (before == null
            || records.span().start() < before.span().end()
            || !before.series().unit().equals(records.series().unit())) {
          before = SeriesRecords.of(records.series(), new Samples(records.size()));
          latest.put(records.series(), before);
          joined.add(before);
        }
        before.add(records);
      }
    }
    return new TransferBatch(null, joined, lots);
  }

  /**
   * The offset at which reading must begin after a restart, if all before {@code offset} is stored.
   */
  long resumeAt(int partition, long offset) {
    return fragments.resumeAt(partition, offset);
  }
}
