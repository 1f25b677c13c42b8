package org.archivar.ejb.catalogue;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.recording.ArchiveState;

/** An archive that is running, and so must run again after a restart. */
@Entity
@Table(name = "archivar_run")
public class Run {
  @Id private String archive;
  private long since;

  protected Run() {}

  private Run(String archive, long since) {
    this.archive = archive;
    this.since = since;
  }

  /** Makes the table say what the states say. */
  public static void saveAll(EntityManager manager, List<ArchiveState> states) {
    Map<String, Long> running = new HashMap<>();
    states.stream()
        .filter(ArchiveState::isRunning)
        .forEach(state -> running.put(state.archive().id(), state.since()));
    manager.createQuery("select r from Run r", Run.class).getResultList().stream()
        .filter(run -> !running.containsKey(run.archive))
        .forEach(manager::remove);
    running.forEach((archive, since) -> manager.merge(new Run(archive, since)));
  }

  public String archive() {
    return archive;
  }

  public long since() {
    return since;
  }
}
