package org.archivar.core.kafka;

import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.model.KafkaTopic;
import org.archivar.core.model.PublishSettings;
import org.archivar.core.replication.Outbox;
import org.archivar.core.replication.Receiver;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * Decides what one archive sends to its topic, and when. The Kafka client does the sending. Only
 * the relay's thread may use an instance.
 */
public final class Publication {
  /** The name under which the store knows Kafka as a receiver. It is part of a file's name. */
  static final String OUTBOX = "kafka";

  /** How long a backlog is sent before the position is saved. */
  private static final long ROUND_MILLIS = 5_000;

  /** The relay must look at its topic this often, however long the interval is. */
  private static final long MAX_SLEEP_MILLIS = 1_000;

  private final String archive;
  private final ArchiveStore store;
  private final PublishSettings settings;
  private final TimeSource time;
  private final RelayMonitor monitor;
  private @Nullable Outbox outbox;

  /** When the next round is due, in elapsed time. */
  private long due;

  Publication(RelayContext context, String archive, ArchiveStore store, PublishSettings settings) {
    this.archive = archive;
    this.store = store;
    this.settings = settings;
    time = context.time();
    monitor = new RelayMonitor(archive, true, settings.topic(), context.events());
    due = time.elapsed();
  }

  public KafkaTopic topic() {
    return settings.topic();
  }

  public RelayMonitor monitor() {
    return monitor;
  }

  /** A writer of this archive's messages. */
  public MessageWriter writer(MessageWriter.Sink sink) {
    return new MessageWriter(new MessageOrigin(settings.project(), archive), sink);
  }

  /** Opening reads a file, so it is left to the relay's thread, which retries after a failure. */
  private Outbox outbox() throws IOException {
    if (outbox == null) {
      outbox = new Outbox(store, OUTBOX, true);
    }
    return outbox;
  }

  /** Saves what is still to be sent. Call this before each attempt to reach the brokers. */
  public void saveBacklog() throws IOException {
    outbox().park();
    measureBacklog();
    due = time.elapsed();
  }

  /**
   * Names the topic that the brokers show. Returns true if the topic or the project has changed
   * since the last call, also across a restart. The whole archive is then sent again.
   */
  public boolean addressTo(String topicIdentity) throws IOException {
    boolean changed = outbox().addressTo(topicIdentity + " " + settings.project());
    if (changed) {
      monitor.raise(
          Events.Severity.WARNING,
          "kafka-resending",
          "the topic or the project is not the one of before, so "
              + settings.topic()
              + " gets the whole archive");
    }
    return changed;
  }

  /** Sends one round if it is due, and returns how long to wait before the next call. */
  public Duration sendIfDue(Receiver receiver, BooleanSupplier isStopped) throws IOException {
    long start = time.elapsed();
    if (start >= due) {
      boolean complete =
          outbox()
              .send(
                  receiver,
                  () -> !isStopped.getAsBoolean() && time.elapsed() - start < ROUND_MILLIS);
      measureBacklog();
      monitor.succeeded();
      due = complete ? start + settings.interval().toMillis() : start;
    }
    return Duration.ofMillis(Math.max(0, Math.min(MAX_SLEEP_MILLIS, due - time.elapsed())));
  }

  private void measureBacklog() throws IOException {
    Span waiting = outbox().waiting();
    Span first = store.reader().firstCycle(waiting);
    monitor.setBacklog(
        first == null ? 0 : Math.max(1, (time.now() - first.within(waiting).start()) / 1000));
  }
}
