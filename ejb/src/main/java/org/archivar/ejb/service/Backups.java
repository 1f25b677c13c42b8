package org.archivar.ejb.service;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.Plant;

/** Backs the data folder up. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Backups extends Service {
  /** A backup that the caller is allowed to have. */
  @FunctionalInterface
  public interface Permit {
    void writeTo(OutputStream out) throws IOException;
  }

  @Inject private Plant plant;
  @Inject private EventLog events;

  @Needs(Role.ADMIN)
  public Permit backup() {
    String caller = caller();
    return out -> {
      try {
        plant.backUp(out);
        events.raise(
            Events.Severity.INFO,
            "backup",
            "server",
            "a backup was taken by " + Refusal.quote(caller));
      } catch (IOException e) {
        events.raise(Events.Severity.ERROR, "backup-failed", "server", e.toString());
        throw e;
      }
    };
  }
}
