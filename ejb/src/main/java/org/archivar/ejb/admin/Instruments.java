package org.archivar.ejb.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.Tuning;
import org.archivar.core.base.Refusal;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.kafka.Relays;
import org.archivar.ejb.pair.Standby;
import org.archivar.ejb.plant.DataFolder;
import org.archivar.ejb.plant.Errands;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.plant.Plcs;

/**
 * Takes the {@link Vitals}. A part that fails shows in them, since that is when they are needed.
 */
@ApplicationScoped
public class Instruments {
  @Inject private Plant plant;
  @Inject private Plcs plcs;
  @Inject private Errands errands;
  @Inject private EventLog events;
  @Inject private Catalogue catalogue;
  @Inject private Relays relays;
  @Inject private Standby standby;

  public Vitals read() {
    Tuning tuning = null;
    List<Diagnosis> connections;
    try {
      connections = plcs.diagnoses();
      tuning = plcs.tuning();
    } catch (Refusal noAdapter) {
      connections = List.of();
    }
    long free = 0;
    long total;
    try {
      FileStore disk = Files.getFileStore(DataFolder.root());
      free = disk.getUsableSpace();
      total = disk.getTotalSpace();
    } catch (IOException noDisk) {
      total = 0;
    }
    return new Vitals(
        plant.historian().loads(),
        connections,
        tuning,
        free,
        total,
        StorageVitals.of(plant.historian()),
        errands.waiting(),
        events.waiting(),
        jobs(),
        standby.standing(),
        relays.states());
  }

  private Map<Job.State, Long> jobs() {
    try {
      Map<Job.State, Long> jobs = new EnumMap<>(Job.State.class);
      Stream.of(Job.State.values()).forEach(state -> jobs.put(state, 0L));
      catalogue
          .read(
              manager ->
                  manager
                      .createQuery(
                          "select j.jobState, count(j) from Job j where j.node = :node group by"
                              + " j.jobState",
                          Object[].class)
                      .setParameter("node", catalogue.node())
                      .getResultList())
          .forEach(row -> jobs.put((Job.State) row[0], (Long) row[1]));
      return jobs;
    } catch (Refusal | PersistenceException away) {
      return Map.of();
    }
  }
}
