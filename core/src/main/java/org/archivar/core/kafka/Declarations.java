package org.archivar.core.kafka;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.InvalidConfiguration;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Series;
import org.archivar.core.store.SeriesRecords;

/**
 * Makes the variables that arrive known to the centre's configuration, as internal variables of the
 * archive, and lets their types and units follow the plant's.
 */
final class Declarations {
  private record Description(String name, DataType type, String unit) {}

  private final String archive;

  /**
   * Only a change at the plant counts, so that two that differ about a variable do not change it
   * forever.
   */
  private final Map<String, Description> settled = new HashMap<>();

  private final Map<String, Long> newest = new HashMap<>();
  private final Map<String, Description> due = new LinkedHashMap<>();

  Declarations(String archive) {
    this.archive = archive;
  }

  void see(SeriesRecords strand, Configuration configuration) {
    Series series = strand.series();
    String name = series.variable();
    boolean own = series.aspect() == null;
    long end = strand.span().end();
    // An annotation, or a correction of old samples, says nothing about the variable today.
    if (Series.NOTE.equals(series.aspect()) || end < newest.getOrDefault(name, Times.BEGIN)) {
      return;
    }
    newest.put(name, end);
    Variable known = configuration.variables().get(name);
    Description arrived =
        own || known == null
            ? new Description(name, series.type(), series.unit())
            : describe(known);
    if (arrived.equals(settled.get(name))) {
      due.remove(name);
    } else {
      due.put(name, arrived);
    }
  }

  private static Description describe(Variable variable) {
    return new Description(variable.name(), variable.type(), variable.unit());
  }

  /** What the configuration refuses is told once, and does not keep the other variables out. */
  void declare(Intake.Centre centre) {
    if (due.isEmpty()) {
      return;
    }
    Configuration configuration = centre.archives().configuration();
    Set<String> renamed = configuration.presentNames().keySet();
    declare(
        due.values().stream()
            .filter(
                each ->
                    !renamed.contains(each.name())
                        && (!configuration.archive(archive).hasVariable(each.name())
                            || !describe(configuration.variable(each.name())).equals(each)))
            .toList(),
        centre);
    settled.putAll(due);
    due.clear();
  }

  private void declare(List<Description> variables, Intake.Centre centre) {
    try {
      if (!variables.isEmpty()) {
        centre.reconfigure(document -> patch(document, variables));
      }
    } catch (InvalidConfiguration e) {
      if (variables.size() == 1) {
        centre.raise(
            Events.Severity.WARNING,
            "kafka-undeclared",
            "the samples of "
                + Refusal.quote(variables.get(0).name())
                + " are stored and can be asked for by name, but the configuration cannot follow: "
                + e.getMessage());
      } else {
        declare(variables.subList(0, variables.size() / 2), centre);
        declare(variables.subList(variables.size() / 2, variables.size()), centre);
      }
    }
  }

  /** What people have added to a variable stays, and one in a PLC of this node's is left alone. */
  private ObjectNode patch(ConfigDocument document, List<Description> variables) {
    ObjectNode tree = document.tree();
    ObjectNode patch = tree.objectNode();
    Map<String, ObjectNode> known = byKey(tree.path("variables"), "name");
    ObjectNode entry = byKey(tree.path("archives"), "id").get(archive);
    Archive present = document.configuration().archive(archive);
    if (present.recording().consumed().isEmpty()) {
      throw Refusal.conflict("archive " + archive + " no longer consumes");
    }
    patch.putArray("archives").add(requireNonNull(entry));
    for (Description each : variables) {
      ObjectNode variable =
          known.getOrDefault(each.name(), tree.objectNode().put("name", each.name()));
      if (!variable.has("connection")) {
        variable.put("type", each.type().name()).put("unit", each.unit());
        patch
            .withArrayProperty("variables")
            .add(each.unit().isEmpty() ? variable.<ObjectNode>without("unit") : variable);
      }
      if (!present.hasVariable(each.name())) {
        entry.withArrayProperty("variables").add(each.name());
      }
    }
    return patch;
  }

  private static Map<String, ObjectNode> byKey(JsonNode entries, String key) {
    return entries
        .valueStream()
        .collect(Collectors.toMap(entry -> entry.get(key).asText(), ObjectNode.class::cast));
  }
}
