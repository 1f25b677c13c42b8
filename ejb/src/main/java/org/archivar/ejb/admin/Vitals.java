package org.archivar.ejb.admin;

import java.util.List;
import java.util.Map;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.Tuning;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.kafka.RelayState;
import org.archivar.ejb.pair.Standing;
import org.jspecify.annotations.Nullable;

/**
 * How the server is doing at one moment. Health checks and metrics both show this.
 *
 * @param tuning null while the adapter is not available, and then there are no connections either
 * @param jobs how many are in each state; empty while the catalogue is away
 * @param pair null on a single server
 */
public record Vitals(
    List<ArchiveLoad> archives,
    List<Diagnosis> connections,
    @Nullable Tuning tuning,
    long freeBytes,
    long totalBytes,
    StorageVitals storage,
    int queuedErrands,
    int queuedEvents,
    Map<Job.State, Long> jobs,
    @Nullable Standing pair,
    List<RelayState> relays) {
  boolean hasCatalogue() {
    return !jobs.isEmpty();
  }
}
