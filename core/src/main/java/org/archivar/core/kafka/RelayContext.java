package org.archivar.core.kafka;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.store.disk.Disk;

/**
 * All that the Kafka relays need of the server.
 *
 * @param dataFolder the server's data folder, in which rejected messages are kept
 */
public record RelayContext(
    IngestHost archives,
    Supplier<PlantSnapshot> plant,
    Reconfigurer reconfigurer,
    Events events,
    Disk disk,
    Path dataFolder,
    TimeSource time) {
  /** Changes the server's configuration, with an entry in the audit trail. */
  @FunctionalInterface
  public interface Reconfigurer {
    /** Merges into the current document the patch that the function makes for that document. */
    void merge(String actor, Function<ConfigDocument, ObjectNode> patch);
  }
}
