package org.archivar.ejb.service;

import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.archivar.core.export.Export;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Answer;
import org.archivar.core.query.History;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Position;
import org.archivar.core.query.QueryKind;
import org.archivar.core.query.SampleCount;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.store.Usage;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.pair.Orders;
import org.archivar.ejb.plant.ArchiveCommand;
import org.archivar.ejb.plant.ExportFolder;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.remote.Remotes;
import org.jspecify.annotations.Nullable;

/** Starts, stops, feeds and reads archives. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Archives extends Service {

  @Inject private Plant plant;
  @Inject private Catalogue catalogue;
  @Inject private ExportFolder exports;
  @Inject private Orders orders;
  @Inject private Remotes remotes;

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
    return orders.give(
        new ArchiveCommand(caller(), ArchiveCommand.Kind.START, id, lot, attributes));
  }

  @Needs(Role.OPERATOR)
  public ArchiveState stop(String id) {
    return orders.give(new ArchiveCommand(caller(), ArchiveCommand.Kind.STOP, id));
  }

  @Needs(Role.OPERATOR)
  public ArchiveState rollover(String id) {
    return orders.give(new ArchiveCommand(caller(), ArchiveCommand.Kind.ROLLOVER, id));
  }

  @Needs(Role.OPERATOR)
  public ArchiveState sample(String id) {
    return orders.give(new ArchiveCommand(caller(), ArchiveCommand.Kind.SAMPLE, id));
  }

  @Needs(Role.OPERATOR)
  public ArchiveState setLotAttributes(String id, Map<String, String> attributes) {
    return orders.give(
        new ArchiveCommand(caller(), ArchiveCommand.Kind.SET_LOT_ATTRIBUTES, id, null, attributes));
  }

  @Needs(Role.VIEWER)
  public LotPage lots(Selection selection, @Nullable String limit, @Nullable String cursor)
      throws IOException {
    return remotes.network().lots(selection, limit, cursor);
  }

  @Needs(Role.ENGINEER)
  public Optional<String> purge(String id, @Nullable String variable) throws IOException {
    Configuration configuration = plant.historian().configuration();
    // The id may be that of a removed archive, and so is otherwise not looked up.
    configuration.remoteOf(id).ifPresent(remote -> configuration.archive(id));
    orders.requirePartner();
    Optional<String> warning =
        plant
            .historian()
            .purge(
                id,
                variable,
                () ->
                    catalogue.write(
                        new AuditEntry(
                                caller(),
                                "history-purged",
                                id,
                                variable == null ? null : TextNode.valueOf(variable),
                                null)
                            ::append));
    orders.purgeOnPartner(id, variable);
    return warning;
  }

  @Needs(Role.OPERATOR)
  public Push push(String id) {
    return plant.historian().push(id);
  }

  @Needs(Role.VIEWER)
  public History history(String id) {
    return plant.historian().history(id);
  }

  /** Of this node or of a remote, to be read page by page. */
  @Needs(Role.VIEWER)
  public Answer read(String id, QueryKind subject, Selection selection) throws IOException {
    return remotes.network().page(id, subject, selection);
  }

  @Needs(Role.VIEWER)
  public SampleCount count(String id, Selection selection, Position from) throws IOException {
    return remotes.network().count(id, selection, from);
  }

  @Needs(Role.VIEWER)
  public Usage usage(String id) {
    PlantSnapshot present = plant.historian().snapshot();
    return present.store(present.configuration().archive(id).id()).usage();
  }

  @Needs(Role.OPERATOR)
  public Export export(String id, ExportRequest request) throws IOException {
    return exports.check(id, request);
  }
}
