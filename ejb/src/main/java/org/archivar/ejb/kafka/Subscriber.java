package org.archivar.ejb.kafka;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.archivar.core.base.Events;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.kafka.Delivery;
import org.archivar.core.kafka.Intake;
import org.archivar.core.kafka.Origin;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Recording;
import org.archivar.core.store.ArchiveStore;
import org.archivar.ejb.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Reads a topic into an archive. It takes all partitions itself, since an archive has one writer;
 * so a restart need not wait for a consumer group to miss its member.
 */
final class Subscriber extends Relay implements Intake.Centre {
  private static final String ACTOR = "server:kafka";

  /** How long messages gather for one sync. */
  private static final Duration ROUND = Duration.ofMillis(500);

  private static final int EVENTS_A_MINUTE = 10;

  private final Recording.Consumed settings;
  private final Plant plant;
  private final RejectedMessages aside;
  private final AtomicLong rejected = new AtomicLong();
  private volatile @Nullable KafkaConsumer<byte[], byte[]> reading;
  private @Nullable Bookmark bookmark;
  private long minute;
  private int toldThisMinute;

  Subscriber(
      String archive, ArchiveStore store, Recording.Consumed settings, Plant plant, Events events) {
    super(archive, store, settings.topic(), events);
    this.settings = settings;
    this.plant = plant;
    aside = new RejectedMessages(archive);
  }

  @Override
  Object settings() {
    return settings;
  }

  @Override
  String task() {
    return "consume";
  }

  @Override
  RelayState state() {
    return new RelayState(archive, false, fault(), backlog, samples.get(), rejected.get());
  }

  private Bookmark bookmark() throws IOException {
    if (bookmark == null) {
      bookmark = new Bookmark(store);
    }
    return bookmark;
  }

  @Override
  void abort() {
    super.abort();
    KafkaConsumer<?, ?> consumer = reading;
    if (consumer != null) {
      consumer.wakeup();
    }
  }

  @Override
  void relay() throws IOException {
    TopicWatch watch = watch();
    TopicWatch.Sight sight = watch.look();
    KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(
            ClientSettings.consumer(topic, clientId(), settings.group()),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    reading = consumer;
    try {
      read(consumer, watch, sight);
    } finally {
      reading = null;
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
    }
  }

  /** Until the topic has more partitions, or is another one. */
  private void read(
      KafkaConsumer<byte[], byte[]> consumer, TopicWatch watch, TopicWatch.Sight sight)
      throws IOException {
    String source =
        String.join(
            "\n",
            sight.identity(),
            settings.project(),
            settings.archive(),
            settings.prefix(),
            settings.group());
    Set<TopicPartition> partitions =
        IntStream.range(0, sight.partitions())
            .mapToObj(number -> new TopicPartition(topic.name(), number))
            .collect(Collectors.toSet());
    boolean explained = bookmark().open(consumer, partitions, source);
    Intake intake = new Intake(archive, settings, store, this);
    while (!isStopped() && watch.look().equals(sight)) {
      gather(consumer, intake);
      if (isStopped()) {
        return;
      }
      samples.addAndGet(intake.store());
      bookmark()
          .advance(
              consumer,
              partitions.stream()
                  .collect(
                      Collectors.toMap(
                          each -> each,
                          each -> intake.resumeAt(each.partition(), consumer.position(each)))),
              source);
      List<OptionalLong> lags = partitions.stream().map(consumer::currentLag).toList();
      backlog = lags.stream().mapToLong(lag -> lag.orElse(0)).sum();
      worked();
      Origin other = intake.onlyForeign();
      if (!explained
          && other != null
          && backlog == 0
          && lags.stream().allMatch(OptionalLong::isPresent)) {
        explained = true;
        raise(
            Events.Severity.WARNING,
            "kafka-unmatched",
            topic
                + " has nothing of "
                + new Origin(settings.project(), settings.archive())
                + " so far, but has messages of "
                + other);
      }
    }
  }

  private void gather(KafkaConsumer<byte[], byte[]> consumer, Intake intake) {
    long end = System.nanoTime() + ROUND.toNanos();
    for (long left = ROUND.toNanos();
        left > 0 && !intake.isFull();
        left = end - System.nanoTime()) {
      try {
        for (ConsumerRecord<byte[], byte[]> each : consumer.poll(Duration.ofNanos(left))) {
          intake.add(
              new Delivery(
                  each.partition(), each.offset(), requireNonNullElse(each.value(), new byte[0])));
        }
      } catch (OffsetOutOfRangeException e) {
        e.offsetOutOfRangePartitions()
            .forEach(
                (partition, offset) ->
                    raise(
                        Events.Severity.ERROR,
                        "kafka-gap",
                        "partition "
                            + partition.partition()
                            + " of "
                            + topic
                            + " no longer has offset "
                            + offset
                            + ", so messages may be lost; have the plant publish its archive"
                            + " anew"));
        consumer.seekToBeginning(e.partitions());
      }
    }
  }

  @Override
  public Configuration configuration() {
    return plant.historian().configuration();
  }

  @Override
  public void reconfigure(Function<ConfigDocument, ObjectNode> patch) {
    plant.reconfigure(
        ACTOR, (document, rules) -> document.merge(patch.apply(document), rules), false);
  }

  @Override
  public void setAside(Delivery delivery, String cause) throws IOException {
    String where = aside.keep(delivery);
    rejected.incrementAndGet();
    long now = TimeUnit.NANOSECONDS.toMinutes(System.nanoTime());
    toldThisMinute = now == minute ? toldThisMinute + 1 : 1;
    minute = now;
    if (toldThisMinute <= EVENTS_A_MINUTE) {
      raise(
          Events.Severity.ERROR,
          "kafka-rejected",
          delivery
              + " of "
              + topic
              + " is set aside: "
              + cause
              + "; "
              + where
              + (toldThisMinute == EVENTS_A_MINUTE
                  ? ". Further ones of this minute get no event"
                  : ""));
    }
  }
}
