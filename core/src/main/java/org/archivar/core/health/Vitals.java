package org.archivar.core.health;

import java.util.List;
import java.util.Map;
import org.archivar.core.catalogue.Job;
import org.archivar.core.kafka.RelayState;
import org.archivar.core.plc.ConnectionStatus;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.core.standby.PairStatus;
import org.jspecify.annotations.Nullable;

/**
 * How the server is doing at one moment. Health checks and metrics both show this.
 *
 * @param tuning null while the adapter is not available, and then there are no connections either
 * @param queuedTasks handshakes and actions that wait for their turn
 * @param jobs how many are in each state; empty while the catalogue is away
 * @param pair null on a single server
 */
public record Vitals(
    List<ArchiveLoad> archives,
    List<ConnectionStatus> connections,
    @Nullable Map<String, Long> tuning,
    long freeBytes,
    long totalBytes,
    StorageVitals storage,
    int queuedTasks,
    int queuedEvents,
    Map<Job.State, Long> jobs,
    @Nullable PairStatus pair,
    List<RelayState> relays) {
  boolean hasCatalogue() {
    return !jobs.isEmpty();
  }
}
