package org.archivar.core.ingest;

import org.archivar.core.model.Configuration;
import org.archivar.core.store.ArchiveStore;

/**
 * What pushes, imports, corrections and Kafka need of the engine. No method waits for the lock that
 * recording holds.
 */
public interface IngestHost {
  Configuration configuration();

  /** The wall clock in UTC milliseconds. */
  long now();

  /** Returns the archive's store, and refuses an archive that is unknown or has been removed. */
  ArchiveStore store(String archive);

  /** The oldest time that a ring archive holds; the beginning of time for any other archive. */
  long ringStart(String archive);

  RetentionControl retention();
}
