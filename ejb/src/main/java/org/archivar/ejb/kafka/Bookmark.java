package org.archivar.ejb.kafka;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.StateFile;

/**
 * How far an archive has read its topic. The truth is a file beside its samples, so that an archive
 * that is new or restored reads all that the topic has, whatever its consumer group remembers. The
 * group is told too, for Kafka's own tools.
 */
final class Bookmark {
  /**
   * @param source which messages of which topic the offsets are about
   * @param offsets by partition, the first that is not yet stored
   */
  record Saved(String source, Map<Integer, Long> offsets) {}

  private final StateFile memo;
  private Saved saved;

  /** What the group has been told, as far as is known. */
  private Map<TopicPartition, Long> told = Map.of();

  Bookmark(ArchiveStore store) throws IOException {
    memo = store.memo("kafka-offsets.json");
    saved = requireNonNullElse(memo.read(Saved.class), new Saved("", Map.of()));
  }

  /**
   * Assigns the partitions, each from where it was left. Returns whether any had been read before.
   */
  boolean open(KafkaConsumer<?, ?> consumer, Set<TopicPartition> partitions, String source) {
    Map<Integer, Long> offsets = source.equals(saved.source()) ? saved.offsets() : Map.of();
    told = Map.of();
    consumer.assign(partitions);
    for (TopicPartition partition : partitions) {
      Long offset = offsets.get(partition.partition());
      if (offset == null) {
        consumer.seekToBeginning(List.of(partition));
      } else {
        consumer.seek(partition, offset);
      }
    }
    return offsets.values().stream().anyMatch(offset -> offset > 0);
  }

  /** All before the offsets is durable. */
  void advance(KafkaConsumer<?, ?> consumer, Map<TopicPartition, Long> offsets, String source)
      throws IOException {
    save(
        new Saved(
            source,
            offsets.entrySet().stream()
                .collect(
                    Collectors.toMap(each -> each.getKey().partition(), Map.Entry::getValue))));
    if (!offsets.equals(told)) {
      told = offsets;
      // Reading does not wait for the group. A failure is made up for in the next round.
      consumer.commitAsync(
          offsets.entrySet().stream()
              .collect(
                  Collectors.toMap(
                      Map.Entry::getKey, each -> new OffsetAndMetadata(each.getValue()))),
          (committed, failure) -> told = failure == null ? told : Map.of());
    }
  }

  private void save(Saved next) throws IOException {
    if (!next.equals(saved)) {
      memo.write(next);
      saved = next;
    }
  }
}
