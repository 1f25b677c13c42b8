package org.archivar.ejb.service;

import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.plant.DataFolder;
import org.archivar.connector.api.Diagnosis;
import org.archivar.ejb.catalogue.EventLog;
import java.nio.file.Files;
import java.io.IOException;
import jakarta.inject.Inject;
import java.util.List;
import org.archivar.ejb.catalogue.LoggedEvent;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.plant.Plcs;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.access.Service;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
/** How the server is doing, and what has happened. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Monitor extends Service {
  
  @Inject private Plcs plcs;
  @Inject private EventLog events;
  @Inject private Catalogue catalogue;

  @Needs(Role.VIEWER)
  public List<Diagnosis> connections() { return plcs.diagnoses(); }

  @Needs(Role.VIEWER)
  public long freeBytes() throws IOException { return Files.getFileStore(DataFolder.root()).getUsableSpace(); }

  @Needs(Role.VIEWER)
  public List<LoggedEvent> events(long before, int limit) { return events.newest(before, limit); }

  @Needs(Role.ENGINEER)
  public List<AuditEntry> audit(long before, int limit) { return catalogue.newest(AuditEntry.class, before, limit); }
}
