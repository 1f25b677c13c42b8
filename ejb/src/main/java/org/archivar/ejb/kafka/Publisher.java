package org.archivar.ejb.kafka;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Span;
import org.archivar.core.forward.Outbox;
import org.archivar.core.forward.Receiver;
import org.archivar.core.kafka.MessageWriter;
import org.archivar.core.kafka.Origin;
import org.archivar.core.model.PublishSettings;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.TransferBatch;
import org.jspecify.annotations.Nullable;

/** Sends an archive's history from its outbox to a topic. */
final class Publisher extends Relay {
  static final String OUTBOX = "kafka";

  /** How long a backlog is sent before the position is saved. */
  private static final Duration ROUND = Duration.ofSeconds(5);

  private static final Duration LONGEST_SLEEP = Duration.ofSeconds(1);

  private final PublishSettings settings;
  private @Nullable Outbox outbox;

  Publisher(String archive, ArchiveStore store, PublishSettings settings, Events events) {
    super(archive, store, settings.topic(), events);
    this.settings = settings;
  }

  @Override
  Object settings() {
    return settings;
  }

  @Override
  String task() {
    return "publish to";
  }

  @Override
  RelayState state() {
    return new RelayState(archive, true, fault(), backlog, samples.get(), 0);
  }

  private Outbox outbox() throws IOException {
    if (outbox == null) {
      outbox = new Outbox(store, OUTBOX, true);
    }
    return outbox;
  }

  @Override
  void rest() throws IOException {
    outbox().park();
    measureBacklog();
  }

  private void measureBacklog() throws IOException {
    Span waiting = outbox().waiting();
    Span first = store.firstCycle(waiting);
    backlog =
        first == null
            ? 0
            : Math.max(1, (System.currentTimeMillis() - first.within(waiting).start()) / 1000);
  }

  @Override
  void relay() throws IOException {
    TopicWatch watch = watch();
    watch.prepare();
    Producer<String, byte[]> producer =
        new KafkaProducer<>(
            ClientSettings.producer(topic, clientId()),
            new StringSerializer(),
            new ByteArraySerializer());
    onDisconnect(() -> producer.close(Duration.ZERO));
    Receiver receiver = new TopicReceiver(producer, watch);
    for (long due = System.nanoTime(); !isStopped(); ) {
      if (outbox().addressTo(watch.look().identity() + " " + settings.project())) {
        watch.prepare();
        raise(
            Events.Severity.WARNING,
            "kafka-resending",
            "the topic or the project is not the one of before, so "
                + topic
                + " gets the whole archive");
      }
      long start = System.nanoTime();
      if (start - due >= 0) {
        boolean complete =
            outbox()
                .send(receiver, () -> !isStopped() && System.nanoTime() - start < ROUND.toNanos());
        measureBacklog();
        worked();
        due = complete ? start + settings.interval().toNanos() : start;
      }
      pause(
          Duration.ofNanos(Math.min(LONGEST_SLEEP.toNanos(), due - System.nanoTime()))
              .plusMillis(1));
    }
  }

  /** A message is safe when all replicas that are in sync have it. */
  private final class TopicReceiver implements Receiver {
    private final Producer<String, byte[]> producer;
    private final TopicWatch watch;
    private final MessageWriter writer =
        new MessageWriter(new Origin(settings.project(), archive), this::send);
    private final AtomicLong unanswered = new AtomicLong();
    private volatile @Nullable Exception failure;
    private long taken;

    TopicReceiver(Producer<String, byte[]> producer, TopicWatch watch) {
      this.producer = producer;
      this.watch = watch;
    }

    @Override
    public void take(TransferBatch parcel) throws IOException {
      taken += writer.write(parcel);
    }

    private void send(String key, byte[] value) throws IOException {
      requireSound();
      unanswered.incrementAndGet();
      var unused =
          producer.send(
              new ProducerRecord<>(topic.name(), key, value),
              (where, e) -> {
                if (e == null) {
                  unanswered.decrementAndGet();
                } else {
                  failure = e;
                }
              });
    }

    @Override
    public void confirm(boolean complete) throws IOException {
      while (unanswered.get() > 0) {
        requireSound();
        // It notices an outage long before the producer, which must be patient with a slow line.
        watch.look();
        if (!pause(Duration.ofMillis(2))) {
          throw new IOException("the publishing has been stopped");
        }
      }
      samples.addAndGet(taken);
      taken = 0;
    }

    private void requireSound() throws IOException {
      Exception cause = failure;
      if (cause != null) {
        throw new IOException(cause.getMessage(), cause);
      }
    }
  }
}
