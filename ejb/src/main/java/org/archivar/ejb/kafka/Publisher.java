package org.archivar.ejb.kafka;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.archivar.core.kafka.MessageWriter;
import org.archivar.core.kafka.Publication;
import org.archivar.core.replication.Receiver;
import org.archivar.core.replication.TransferBatch;
import org.jspecify.annotations.Nullable;

/** Sends the messages of a {@link Publication} to its topic. */
final class Publisher extends RelayThread {
  private final Publication publication;

  Publisher(Publication publication) {
    super(publication.topic(), publication.monitor());
    this.publication = publication;
  }

  @Override
  void connectAndWork() throws IOException {
    publication.saveBacklog();
    TopicWatch watch = watchTopic();
    watch.prepareForPublishing();
    Producer<String, byte[]> producer =
        new KafkaProducer<>(
            ClientSettings.producer(topic, newClientId()),
            new StringSerializer(),
            new ByteArraySerializer());
    onDisconnect(() -> producer.close(Duration.ZERO));
    Receiver receiver = new TopicReceiver(producer, watch);
    do {
      if (publication.addressTo(watch.current().identity())) {
        watch.prepareForPublishing();
      }
    } while (pause(publication.sendIfDue(receiver, this::isStopped)));
  }

  /**
   * Hands batches to the producer. A message is confirmed when all replicas that are in sync have
   * it.
   */
  private final class TopicReceiver implements Receiver {
    private final Producer<String, byte[]> producer;
    private final TopicWatch watch;
    private final MessageWriter writer = publication.writer(this::send);
    private final AtomicLong unacknowledged = new AtomicLong();
    private volatile @Nullable Exception failure;
    private long unconfirmedSamples;

    TopicReceiver(Producer<String, byte[]> producer, TopicWatch watch) {
      this.producer = producer;
      this.watch = watch;
    }

    @Override
    public void take(TransferBatch batch) throws IOException {
      unconfirmedSamples += writer.write(batch);
    }

    private void send(String key, byte[] value) throws IOException {
      requireNoFailure();
      unacknowledged.incrementAndGet();
      var unused =
          producer.send(
              new ProducerRecord<>(topic.name(), key, value),
              (where, e) -> {
                if (e == null) {
                  unacknowledged.decrementAndGet();
                } else {
                  failure = e;
                }
              });
    }

    @Override
    public void confirm(boolean complete) throws IOException {
      while (unacknowledged.get() > 0) {
        requireNoFailure();
        // The watch notices an outage long before the producer, which must allow for a slow line.
        watch.current();
        if (!pause(Duration.ofMillis(2))) {
          throw new IOException("the publishing has been stopped");
        }
      }
      publication.monitor().countSamples(unconfirmedSamples);
      unconfirmedSamples = 0;
    }

    private void requireNoFailure() throws IOException {
      Exception cause = failure;
      if (cause != null) {
        throw new IOException(cause.getMessage(), cause);
      }
    }
  }
}
