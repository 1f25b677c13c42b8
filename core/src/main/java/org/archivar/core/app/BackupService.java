package org.archivar.core.app;

import java.io.IOException;
import java.io.OutputStream;
import org.archivar.core.access.Caller;
import org.archivar.core.backup.Backup;
import org.archivar.core.backup.UnstoredSamples;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Role;
import org.archivar.core.plant.DataFolder;
import org.archivar.core.plant.Plant;
import org.archivar.core.plant.PlantConfiguration;

/** Backs the data folder up while recording goes on. */
public final class BackupService {
  /** A backup that the caller is allowed to have. It is taken while it is written. */
  @FunctionalInterface
  public interface BackupWriter {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Plant plant;
  private final PlantConfiguration configuration;
  private final Catalogue catalogue;
  private final DataFolder data;
  private final Events events;

  public BackupService(
      Plant plant,
      PlantConfiguration configuration,
      Catalogue catalogue,
      DataFolder data,
      Events events) {
    this.plant = plant;
    this.configuration = configuration;
    this.catalogue = catalogue;
    this.data = data;
    this.events = events;
  }

  public BackupWriter backup(Caller caller) {
    caller.require(Role.ADMIN);
    return out -> {
      try {
        configuration.whileFrozen(() -> write(out));
        events.raise(
            Events.Severity.INFO,
            "backup",
            "server",
            "a backup was taken by " + Refusal.quote(caller.name()));
      } catch (IOException e) {
        events.raise(Events.Severity.ERROR, "backup-failed", "server", e.toString());
        throw e;
      }
    };
  }

  private void write(OutputStream out) throws IOException {
    Backup backup = new Backup(out);
    catalogue.backUp(backup);
    backup.addFolder(data.certificates());
    new UnstoredSamples(data.root()).backUp(backup);
    plant.historian().folders().backUp(backup);
    backup.finish();
  }
}
