package org.archivar.core.catalogue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.recording.ArchiveState;

/** An archive that is running, and so must run again after a restart. */
public class Run {
  private String archive;
  private long since;

  @SuppressWarnings("NullAway.Init") // JPA fills the fields.
  protected Run() {}

  private Run(String archive, long since) {
    this.archive = archive;
    this.since = since;
  }

  /** Replaces all rows by those of the archives that are running. */
  public static void saveAll(Transaction transaction, List<ArchiveState> states) {
    Map<String, Long> running = new HashMap<>();
    states.stream()
        .filter(ArchiveState::isRunning)
        .forEach(state -> running.put(state.archive().id(), state.since()));
    transaction.all(Run.class).stream()
        .filter(run -> !running.containsKey(run.archive))
        .forEach(transaction::remove);
    running.forEach((archive, since) -> transaction.save(new Run(archive, since)));
  }

  public String archive() {
    return archive;
  }

  public long since() {
    return since;
  }
}
