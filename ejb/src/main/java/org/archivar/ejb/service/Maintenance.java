package org.archivar.ejb.service;

import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.RetentionPolicyReader;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.model.Recording;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.Selection;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.kafka.RelayState;
import org.archivar.ejb.kafka.Relays;
import org.archivar.ejb.plant.Launcher;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.remote.Remotes;
import org.archivar.ejb.sql.SqlExport;

/** The jobs and decisions that keep archives in order. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Maintenance extends Service {
  @Inject private Plant plant;
  @Inject private Launcher launcher;
  @Inject private Remotes remotes;
  @Inject private Catalogue catalogue;
  @Inject private Relays relays;

  @Needs(Role.OPERATOR)
  public Job reindex(String archive) {
    return launcher.launch(
        new Job("reindex", plant.historian().configuration().archive(archive).id(), Map.of()));
  }

  @Needs(Role.ENGINEER)
  public Job recompute(String archive, Selection range) {
    if (!(plant.historian().configuration().archive(archive).recording()
        instanceof Recording.Aggregation)) {
      throw Refusal.conflict("archive " + archive + " is not an aggregation archive");
    }
    return launcher.launch(
        new Job("recompute", archive, plant.historian().history(archive).range(range)));
  }

  @Needs(Role.ADMIN)
  public Job exportToSql(String archive, Selection selection, Body body) throws IOException {
    RetentionPolicy.Sql target =
        RetentionPolicyReader.sql(
            DocumentSyntax.read(body.read()),
            RetentionPolicyReader.exportPrefix(plant.historian().configuration().project()));
    remotes.network().check(archive, selection);
    return launcher.launch(new SqlExport.Request(target, selection).job(archive));
  }

  @Needs(Role.ENGINEER)
  public void confirmClock() throws IOException {
    plant
        .historian()
        .retention()
        .confirmJump(
            jump ->
                catalogue.write(
                    new AuditEntry(
                            caller(),
                            "clock-jump-confirmed",
                            "server",
                            null,
                            TextNode.valueOf(jump))
                        ::append));
  }

  @Needs(Role.VIEWER)
  public List<String> warnings() {
    return Stream.concat(
            plant.historian().retention().warnings().stream(),
            relays.states().stream().flatMap(RelayState::warnings))
        .toList();
  }
}
