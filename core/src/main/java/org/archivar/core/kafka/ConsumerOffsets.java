package org.archivar.core.kafka;

import java.io.IOException;
import java.util.Map;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.StateFile;
import org.jspecify.annotations.Nullable;

/**
 * How far an archive has read its topic. The offsets are in a file beside the samples. So an
 * archive that is new or restored reads all that the topic has, whatever its consumer group
 * remembers.
 */
final class ConsumerOffsets {
  /**
   * The file's content. The names of the components are a released format.
   *
   * @param source which messages of which topic the offsets are about
   * @param offsets by partition, the offset of the first message that is not yet stored
   */
  record Saved(String source, Map<Integer, Long> offsets) {}

  private final StateFile file;
  private final String source;
  private @Nullable Saved saved;

  ConsumerOffsets(ArchiveStore store, String source) throws IOException {
    this.source = source;
    file = store.stateFile("kafka-offsets.json");
    saved = file.read(Saved.class);
  }

  /** The map is empty if the saved offsets are those of another source. */
  Map<Integer, Long> byPartition() {
    return saved != null && source.equals(saved.source()) ? saved.offsets() : Map.of();
  }

  /** All messages before these offsets must be durable. */
  void save(Map<Integer, Long> offsets) throws IOException {
    Saved next = new Saved(source, offsets);
    if (!next.equals(saved)) {
      file.write(next);
      saved = next;
    }
  }
}
