package org.archivar.ejb.service;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.archivar.core.ArchiveState;
import org.archivar.core.Push;
import org.archivar.core.export.CsvExport;
import org.archivar.core.query.History;
import org.archivar.core.query.Query;
import org.archivar.core.query.Selection;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.Plant;
import org.jspecify.annotations.Nullable;

/** Starts, stops, feeds and reads archives. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Archives extends Service {
  @Inject private Plant plant;

  @Needs(Role.VIEWER)
  public List<ArchiveState> list() {
    return plant.historian().states();
  }

  @Needs(Role.VIEWER)
  public ArchiveState get(String id) {
    return plant.historian().state(id);
  }

  @Needs(Role.OPERATOR)
  public ArchiveState start(String id, @Nullable String lot, Map<String, String> attributes) {
    ArchiveState state =
        plant.switchArchive(
            caller(), "archive-started", id, historian -> historian.start(id, lot, attributes));
    plant.historian().confirm(id);
    return state;
  }

  @Needs(Role.OPERATOR)
  public ArchiveState stop(String id) {
    ArchiveState state =
        plant.switchArchive(caller(), "archive-stopped", id, historian -> historian.stop(id));
    plant.historian().confirm(id);
    plant.historian().fileClosed(id);
    return state;
  }

  @Needs(Role.OPERATOR)
  public ArchiveState rollover(String id) {
    plant.historian().rollover(id);
    plant.historian().confirm(id);
    plant.historian().fileClosed(id);
    return get(id);
  }

  @Needs(Role.OPERATOR)
  public ArchiveState sample(String id) {
    plant.historian().sample(id);
    plant.historian().confirm(id);
    return get(id);
  }

  @Needs(Role.OPERATOR)
  public Push push(String id) {
    return plant.historian().push(id);
  }

  @Needs(Role.VIEWER)
  public History history(String id) {
    return plant.historian().history(id);
  }

  @Needs(Role.OPERATOR)
  public Query export(String id, Selection selection, @Nullable String format) throws IOException {
    CsvExport.checkFormat(format);
    return history(id).select(selection);
  }
}
