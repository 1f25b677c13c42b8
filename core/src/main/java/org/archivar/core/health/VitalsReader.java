package org.archivar.core.health;

import java.io.File;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.EventLog;
import org.archivar.core.catalogue.Job;
import org.archivar.core.kafka.RelayState;
import org.archivar.core.plant.DataFolder;
import org.archivar.core.plant.Plant;
import org.archivar.core.plc.ConnectionStatus;
import org.archivar.core.plc.Plcs;
import org.archivar.core.standby.Standby;
import org.archivar.core.tasks.OrderedLanes;

/** Takes the {@link Vitals}. A part that fails shows in them instead of failing the reading. */
public record VitalsReader(
    Plant plant,
    DataFolder data,
    Catalogue catalogue,
    EventLog events,
    Plcs plcs,
    OrderedLanes lanes,
    Standby standby,
    Supplier<List<RelayState>> relays) {
  public Vitals read() {
    Map<String, Long> tuning = null;
    List<ConnectionStatus> connections;
    try {
      connections = plcs.statuses();
      tuning = plcs.tuning();
    } catch (Refusal noAdapter) {
      connections = List.of();
    }
    File folder = data.root().toFile();
    return new Vitals(
        plant.historian().archives().loads(),
        connections,
        tuning,
        folder.getUsableSpace(),
        folder.getTotalSpace(),
        StorageVitals.of(plant.historian()),
        lanes.waiting(),
        events.waiting(),
        jobs(),
        standby.status(),
        relays.get());
  }

  private Map<Job.State, Long> jobs() {
    try {
      Map<Job.State, Long> jobs = new EnumMap<>(Job.State.class);
      Stream.of(Job.State.values()).forEach(state -> jobs.put(state, 0L));
      jobs.putAll(catalogue.jobCounts());
      return jobs;
    } catch (RuntimeException catalogueFails) {
      return Map.of();
    }
  }
}
