package org.archivar.core.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.archivar.core.backup.Backup;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Archive;
import org.archivar.core.offload.Retention;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.archivar.core.store.StoreCopy;
import org.jspecify.annotations.Nullable;

/**
 * Works on the folders of all archives, including archives that have left the configuration. A
 * backup or a purge goes on beside recording, but the configuration cannot change meanwhile.
 */
public final class ArchiveFolders {
  private final Path folder;
  private final Storage storage;
  private final Sequencer sequencer;
  private final Configurator configurator;
  private final Retention retention;

  ArchiveFolders(
      EngineSetup setup, Sequencer sequencer, Configurator configurator, Retention retention) {
    folder = setup.folder();
    storage = setup.storage();
    this.sequencer = sequencer;
    this.configurator = configurator;
    this.retention = retention;
  }

  /** The ids of all archives that have a folder. */
  public List<String> idsOnDisk() throws IOException {
    return storage.disk().list(folder).stream()
        .map(home -> String.valueOf(home.getFileName()))
        .filter(Archive::isId)
        .toList();
  }

  /** Adds every archive that has a folder to the backup. */
  public void backUp(Backup backup) throws IOException {
    configurator.whileUnchanged(
        () -> {
          sequencer.tick();
          sequencer.active().archives().forEach(OpenArchive::storeWaitingTicks);
          for (String id : idsOnDisk()) {
            withStoreOnDisk(
                id,
                store -> {
                  try (StoreCopy copy = store.maintenance().copy()) {
                    backup.addArchive(id, copy);
                  }
                });
          }
        });
  }

  /**
   * Deletes for good the history of a removed archive, or of a variable that has left the archive.
   *
   * @param variable null for the whole archive
   * @param audit runs once the purge is known to be allowed, and before anything is deleted
   * @return a warning, if there may be copies that the purge does not reach
   */
  public Optional<String> purge(String id, @Nullable String variable, Runnable audit)
      throws IOException {
    configurator.whileUnchanged(
        () -> {
          requireUnused(id, variable);
          audit.run();
          withStoreOnDisk(
              id,
              store -> {
                if (variable == null) {
                  store.maintenance().erase(Span.ALL);
                } else {
                  store.maintenance().erase(variable);
                }
              });
        });
    if (!retention.hasHadCopies(id)) {
      return Optional.empty();
    }
    String warning =
        "the purge does not reach what archive "
            + id
            + " has only in its SQL tables, offload folder or mirror; delete "
            + (variable == null ? "it" : Refusal.quote(variable))
            + " there too";
    storage.events().raise(Events.Severity.WARNING, "purge-incomplete", id, warning);
    return Optional.of(warning);
  }

  private void requireUnused(String id, @Nullable String variable) throws IOException {
    if (!idsOnDisk().contains(id)) {
      throw Refusal.unknown("there is no history of an archive " + Refusal.quote(id));
    }
    Archive configured = sequencer.active().configuration().archives().get(id);
    if (configured == null) {
      return;
    }
    if (variable == null) {
      throw Refusal.conflict("archive " + id + " is configured; remove it first");
    }
    if (configured.variables().stream().anyMatch(member -> member.allNames().contains(variable))) {
      throw Refusal.conflict(
          Refusal.quote(variable) + " is in archive " + id + "; take it out first");
    }
  }

  @FunctionalInterface
  private interface StoreWork {
    void run(ArchiveStore store) throws IOException;
  }

  /** Uses the archive's open store if that is on the disk, and else opens one just for the work. */
  private void withStoreOnDisk(String id, StoreWork work) throws IOException {
    OpenArchive open = sequencer.active().find(id);
    if (open != null && !open.settings().isInMemory()) {
      work.run(open.store());
      return;
    }
    try (ArchiveStore store =
        new ArchiveStore(
            storage, folder.resolve(id), new ArchiveProfile(id, new CycleCalendar.Never()))) {
      work.run(store);
    }
  }
}
