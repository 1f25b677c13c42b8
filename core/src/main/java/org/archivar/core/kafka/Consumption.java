package org.archivar.core.kafka;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import org.archivar.core.base.Events;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.model.KafkaTopic;
import org.archivar.core.model.Recording;
import org.archivar.core.store.ArchiveStore;

/**
 * Decides what becomes of the messages that one archive reads from its topic. The Kafka client does
 * the reading. Only the relay's thread may use an instance.
 */
public final class Consumption {
  /** The audit trail shows this name for the variables that arrive. */
  private static final String ACTOR = "server:kafka";

  private final RelayContext context;
  private final String archive;
  private final ArchiveStore store;
  private final Recording.Consumed settings;
  private final RelayMonitor monitor;
  private final RejectedMessages rejected;

  Consumption(
      RelayContext context, String archive, ArchiveStore store, Recording.Consumed settings) {
    this.context = context;
    this.archive = archive;
    this.store = store;
    this.settings = settings;
    monitor = new RelayMonitor(archive, false, settings.topic(), context.events());
    rejected = new RejectedMessages(context, archive, settings.topic(), monitor);
  }

  public KafkaTopic topic() {
    return settings.topic();
  }

  public String consumerGroup() {
    return settings.group();
  }

  public RelayMonitor monitor() {
    return monitor;
  }

  /** Begins to read the topic. After any failure, drop the session and open a new one. */
  public Session open(String topicIdentity) throws IOException {
    // This text is kept in a file. If it changes, the archive reads the whole topic again.
    String source =
        String.join(
            "\n",
            topicIdentity,
            settings.project(),
            settings.archive(),
            settings.prefix(),
            settings.group());
    return new Session(new ConsumerOffsets(store, source));
  }

  /** The reading of the topic over one connection, round by round. */
  public final class Session {
    private final ConsumerOffsets offsets;
    private final MessageIngest ingest =
        new MessageIngest(archive, settings, store, new IngestCallbacks());

    /** Only a first reading can show that the topic has nothing of the wanted archive. */
    private boolean mayWarnOfMismatch;

    private Session(ConsumerOffsets offsets) {
      this.offsets = offsets;
      mayWarnOfMismatch = offsets.byPartition().values().stream().noneMatch(offset -> offset > 0);
    }

    /** Where to read each partition from. A partition that is missing is read from its start. */
    public Map<Integer, Long> startOffsets() {
      return offsets.byPartition();
    }

    public void add(RawMessage raw) {
      ingest.add(raw);
    }

    /** Whether the round must end, because enough is waiting in memory. */
    public boolean isFull() {
      return ingest.isFull();
    }

    /**
     * Stores what was added, and only then saves how far the topic has been read.
     *
     * @param positions by partition, the offset after the last message that was added
     * @return the saved offsets, which stay before a message whose fragments are incomplete
     */
    public Map<Integer, Long> store(Map<Integer, Long> positions) throws IOException {
      monitor.countSamples(ingest.store());
      Map<Integer, Long> next = new HashMap<>(positions);
      next.replaceAll(ingest::resumeAt);
      offsets.save(next);
      return next;
    }

    /** Ends a round. The lags are the messages that each partition has left, where known. */
    public void endRound(List<OptionalLong> lags) {
      long backlog = lags.stream().mapToLong(lag -> lag.orElse(0)).sum();
      monitor.setBacklog(backlog);
      monitor.succeeded();
      MessageOrigin other = ingest.onlyForeign();
      if (mayWarnOfMismatch
          && other != null
          && backlog == 0
          && lags.stream().allMatch(OptionalLong::isPresent)) {
        mayWarnOfMismatch = false;
        monitor.raise(
            Events.Severity.WARNING,
            "kafka-unmatched",
            settings.topic()
                + " has nothing of "
                + new MessageOrigin(settings.project(), settings.archive())
                + " so far, but has messages of "
                + other);
      }
    }

    /** Reports that the brokers have deleted messages before they were read. */
    public void reportGap(int partition, long offset) {
      monitor.raise(
          Events.Severity.ERROR,
          "kafka-gap",
          "partition "
              + partition
              + " of "
              + settings.topic()
              + " no longer has offset "
              + offset
              + ", so messages may be lost; have the plant publish its archive anew");
    }
  }

  private final class IngestCallbacks implements MessageIngest.Host {
    @Override
    public IngestHost archives() {
      return context.archives();
    }

    @Override
    public void reconfigure(Function<ConfigDocument, ObjectNode> patch) {
      context.reconfigurer().merge(ACTOR, patch);
    }

    @Override
    public void reject(RawMessage raw, String cause) throws IOException {
      rejected.add(raw, cause);
    }

    @Override
    public void raise(Events.Severity severity, String kind, String message) {
      monitor.raise(severity, kind, message);
    }
  }
}
