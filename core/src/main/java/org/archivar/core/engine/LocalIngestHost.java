package org.archivar.core.engine;

import java.util.function.Supplier;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.ingest.RetentionControl;
import org.archivar.core.model.Configuration;
import org.archivar.core.store.ArchiveStore;

/** Gives pushes, imports and corrections the archives of this node, without the engine lock. */
record LocalIngestHost(
    Supplier<ActiveConfiguration> active,
    TimeSource time,
    RingHorizons rings,
    RetentionControl retention)
    implements IngestHost {
  @Override
  public Configuration configuration() {
    return active.get().configuration();
  }

  @Override
  public long now() {
    return time.now();
  }

  @Override
  public ArchiveStore store(String archive) {
    return active.get().archive(archive).store();
  }

  @Override
  public long ringStart(String archive) {
    return rings.horizon(active.get().archive(archive));
  }
}
