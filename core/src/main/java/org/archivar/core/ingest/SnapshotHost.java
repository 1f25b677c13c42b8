package org.archivar.core.ingest;

import java.util.function.Supplier;
import org.archivar.core.model.Configuration;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.store.ArchiveStore;

/** Serves the former constructors, until the engine supplies a host. */
public record SnapshotHost(Supplier<PlantSnapshot> plant, RetentionControl retention)
    implements IngestHost {
  public SnapshotHost(Supplier<PlantSnapshot> plant) {
    this(
        plant,
        new RetentionControl() {
          @Override
          public boolean trustsClock() {
            return true;
          }

          @Override
          public Pause pause(String archive) {
            return () -> {};
          }
        });
  }

  @Override
  public Configuration configuration() {
    return plant.get().configuration();
  }

  @Override
  public long now() {
    return plant.get().now();
  }

  @Override
  public ArchiveStore store(String archive) {
    return plant.get().store(archive);
  }

  @Override
  public long ringStart(String archive) {
    return plant.get().kept(archive).start();
  }
}
