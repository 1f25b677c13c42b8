package org.archivar.ejb.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.Corrector;
import org.archivar.ejb.plant.Plant;
import org.jspecify.annotations.Nullable;

/** Changes samples by hand, with a record in the audit trail. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Corrections extends Service {
  /** A row of the audit trail, with only what it says of one sample. */
  public record Step(AuditEntry entry, ArrayNode before, ArrayNode after) {}

  private static final ObjectMapper JSON = new ObjectMapper();

  @Inject private Plant plant;
  @Inject private Corrector corrector;

  /** Returns how many samples it has concerned. */
  @Needs(Role.ENGINEER)
  public int correct(String archive, Body body) throws IOException {
    return corrector.correct(caller(), archive, DocumentSyntax.read(body.read()));
  }

  /** Whoever may see a sample may see how it came to be what it is. */
  @Needs(Role.VIEWER)
  public List<Step> of(String archive, String variable, String timeText) throws IOException {
    Configuration configuration = plant.historian().configuration();
    long time = Times.parse(timeText, configuration.archive(archive).zone());
    Variable known = configuration.variables().get(variable);
    List<String> names = known == null ? List.of(variable) : known.allNames();
    List<Step> steps = new ArrayList<>();
    for (AuditEntry entry : corrector.entriesAbout(archive, time)) {
      steps.add(
          new Step(entry, about(entry.before(), names, time), about(entry.after(), names, time)));
    }
    steps.removeIf(step -> step.before().isEmpty() && step.after().isEmpty());
    return steps;
  }

  private static ArrayNode about(@Nullable String state, List<String> names, long time)
      throws IOException {
    return JSON.createArrayNode()
        .addAll(
            JSON.readTree(String.valueOf(state))
                .valueStream()
                .filter(
                    sample ->
                        names.contains(sample.path("variable").asText())
                            && sample.path("time").asText().equals(Times.format(time)))
                .toList());
  }
}
