package org.archivar.ejb.kafka;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.archivar.core.kafka.Consumption;
import org.archivar.core.kafka.RawMessage;
import org.jspecify.annotations.Nullable;

/**
 * Reads a topic for a {@link Consumption}. It assigns all partitions to itself, because an archive
 * has one writer. So a restart need not wait until the consumer group misses its former member.
 */
final class Subscriber extends RelayThread {
  /** How long messages are gathered for one sync of the disk. */
  private static final Duration ROUND = Duration.ofMillis(500);

  private final Consumption consumption;
  private volatile @Nullable KafkaConsumer<byte[], byte[]> openConsumer;

  /** The offsets that the consumer group has been told, as far as is known. */
  private Map<Integer, Long> committed = Map.of();

  Subscriber(Consumption consumption) {
    super(consumption.topic(), consumption.monitor());
    this.consumption = consumption;
  }

  /** Only its own thread may close a consumer, so another thread wakes it up instead. */
  @Override
  public void stop() {
    super.stop();
    KafkaConsumer<?, ?> consumer = openConsumer;
    if (consumer != null) {
      consumer.wakeup();
    }
  }

  @Override
  void connectAndWork() throws IOException {
    TopicWatch watch = watchTopic();
    TopicWatch.TopicInfo info = watch.current();
    KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(
            ClientSettings.consumer(topic, newClientId(), consumption.consumerGroup()),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    openConsumer = consumer;
    try {
      read(consumer, watch, info);
    } finally {
      openConsumer = null;
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
    }
  }

  /** Reads until the relay is stopped, or the topic gets more partitions or is replaced. */
  private void read(
      KafkaConsumer<byte[], byte[]> consumer, TopicWatch watch, TopicWatch.TopicInfo info)
      throws IOException {
    Consumption.Session session = consumption.open(info.identity());
    List<TopicPartition> partitions =
        IntStream.range(0, info.partitions()).mapToObj(this::partition).toList();
    assign(consumer, partitions, session.startOffsets());
    committed = Map.of();
    while (!isStopped() && watch.current().equals(info)) {
      gather(consumer, session);
      if (isStopped()) {
        return;
      }
      Map<Integer, Long> positions =
          partitions.stream()
              .collect(Collectors.toMap(TopicPartition::partition, consumer::position));
      commit(consumer, session.store(positions));
      session.endRound(partitions.stream().map(consumer::currentLag).toList());
    }
  }

  private TopicPartition partition(int number) {
    return new TopicPartition(topic.name(), number);
  }

  private static void assign(
      KafkaConsumer<?, ?> consumer, List<TopicPartition> partitions, Map<Integer, Long> offsets) {
    consumer.assign(partitions);
    for (TopicPartition partition : partitions) {
      Long offset = offsets.get(partition.partition());
      if (offset == null) {
        consumer.seekToBeginning(List.of(partition));
      } else {
        consumer.seek(partition, offset);
      }
    }
  }

  private static void gather(KafkaConsumer<byte[], byte[]> consumer, Consumption.Session session) {
    long end = System.nanoTime() + ROUND.toNanos();
    for (long left = ROUND.toNanos();
        left > 0 && !session.isFull();
        left = end - System.nanoTime()) {
      try {
        for (ConsumerRecord<byte[], byte[]> each : consumer.poll(Duration.ofNanos(left))) {
          session.add(
              new RawMessage(
                  each.partition(), each.offset(), requireNonNullElse(each.value(), new byte[0])));
        }
      } catch (OffsetOutOfRangeException e) {
        e.offsetOutOfRangePartitions()
            .forEach((partition, offset) -> session.reportGap(partition.partition(), offset));
        consumer.seekToBeginning(e.partitions());
      }
    }
  }

  /**
   * Tells the consumer group, only so that Kafka's tools can show the lag. Reading does not wait
   * for the answer, and a failed commit is repeated in the next round.
   */
  private void commit(KafkaConsumer<?, ?> consumer, Map<Integer, Long> offsets) {
    if (!offsets.equals(committed)) {
      committed = offsets;
      consumer.commitAsync(
          offsets.entrySet().stream()
              .collect(
                  Collectors.toMap(
                      each -> partition(each.getKey()),
                      each -> new OffsetAndMetadata(each.getValue()))),
          (done, failure) -> committed = failure == null ? committed : Map.of());
    }
  }
}
