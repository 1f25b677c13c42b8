package org.archivar.core.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.model.Archive;
import org.archivar.core.sample.Series;
import org.archivar.core.symbols.VariableEdit;

/**
 * A file that has passed the check.
 *
 * @param end the position in the staged file at which the pieces end
 * @param missing the variables that must be added to the archive before the samples are stored
 * @param answer the counts for the client, with nothing stored yet
 * @param report how the file was read, for a dry run
 */
public record CheckedFile(
    String archive, long end, List<Series> missing, ObjectNode answer, ObjectNode report) {
  /** The configuration with the missing variables made, and added to the archive. */
  public ConfigDocument withMissing(ConfigDocument document, DriverRules rules) {
    Archive configured = document.configuration().archive(archive);
    ObjectNode entry =
        (ObjectNode)
            document
                .tree()
                .path("archives")
                .valueStream()
                .filter(each -> each.path("id").asText().equals(archive))
                .findFirst()
                .orElseThrow();
    VariableEdit edit = new VariableEdit();
    for (Series series : missing) {
      if (!document.configuration().variables().containsKey(series.name())) {
        ObjectNode variable =
            entry.objectNode().put("name", series.name()).put("type", series.type().name());
        edit.put(
            "the new variable " + Refusal.quote(series.name()),
            series.unit().isEmpty() ? variable : variable.put("unit", series.unit()));
      }
      if (!configured.hasVariable(series.name())) {
        entry.withArrayProperty("variables").add(series.name());
      }
    }
    edit.putArchive(entry);
    return edit.applyTo(document, rules);
  }

  /** The answer to a dry run. */
  public ObjectNode preview() {
    return answer.deepCopy().put("dryRun", true).setAll(report);
  }
}
