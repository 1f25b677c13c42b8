package org.archivar.core.app;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.archivar.core.access.Caller;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.AuditTrail;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Role;
import org.archivar.core.correction.Correction;
import org.archivar.core.correction.SampleChange;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.plant.Plant;
import org.jspecify.annotations.Nullable;

/** Changes samples by hand, with a record in the audit trail. */
public final class CorrectionService {
  private static final String ACTION = "samples-corrected";
  private static final int MOST_STEPS = 100;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A row of the audit trail, with only what it says of one sample. */
  public record Step(AuditEntry entry, ArrayNode before, ArrayNode after) {}

  private final Plant plant;
  private final Catalogue catalogue;
  private final AuditTrail audit;

  public CorrectionService(Plant plant, Catalogue catalogue, AuditTrail audit) {
    this.plant = plant;
    this.catalogue = catalogue;
    this.audit = audit;
  }

  /**
   * Returns how many samples were concerned. The audit row comes first, so that no sample changes
   * without a record.
   */
  public int correct(Caller caller, String archive, RequestBody body) throws IOException {
    caller.require(Role.ENGINEER);
    ObjectNode request = body.document();
    String reason = SampleChange.reasonOf(request);
    AtomicBoolean audited = new AtomicBoolean();
    try {
      return new Correction(plant.historian().ingest(), archive, caller.name())
          .apply(
              reason,
              SampleChange.allOf(request),
              (before, after) -> {
                audit.record(
                    audit.entry(caller.name(), ACTION, archive, before, after).because(reason));
                audited.set(true);
              });
    } catch (Refusal refusal) {
      if (audited.get()) {
        audit.record(caller.name(), "correction-unconfirmed", archive, refusal.getMessage());
      }
      throw refusal;
    }
  }

  /**
   * The corrections of one sample, oldest first. Whoever may see a sample may see how it came to be
   * what it is.
   */
  public List<Step> stepsOf(Caller caller, String archive, String variable, String timeText)
      throws IOException {
    caller.require(Role.VIEWER);
    Configuration configuration = plant.configuration();
    String time = Times.format(Times.parse(timeText, configuration.archive(archive).zone()));
    Variable known = configuration.variables().get(variable);
    List<String> names = known == null ? List.of(variable) : known.allNames();
    List<Step> steps = new ArrayList<>();
    for (AuditEntry entry :
        catalogue.auditContaining(ACTION, archive, '"' + time + '"', MOST_STEPS)) {
      steps.add(
          new Step(
              entry,
              samplesIn(entry.before(), names, time),
              samplesIn(entry.after(), names, time)));
    }
    steps.removeIf(step -> step.before().isEmpty() && step.after().isEmpty());
    return steps;
  }

  private static ArrayNode samplesIn(@Nullable String state, List<String> names, String time)
      throws IOException {
    return JSON.createArrayNode()
        .addAll(
            JSON.readTree(String.valueOf(state))
                .valueStream()
                .filter(
                    sample ->
                        names.contains(sample.path("variable").asText())
                            && sample.path("time").asText().equals(time))
                .toList());
  }
}
