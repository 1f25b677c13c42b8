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
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Series;

/**
 * Adds the variables that arrive to the configuration, as internal variables of the archive. Their
 * types and units follow the plant's.
 */
final class VariableDeclarer {
  private record Description(String name, DataType type, String unit) {}

  private final String archive;

  /**
   * What each variable was last declared as. Only a change at the plant leads to a new declaration,
   * so two plants that disagree about a variable do not change it forever.
   */
  private final Map<String, Description> lastDeclared = new HashMap<>();

  private final Map<String, Long> newest = new HashMap<>();
  private final Map<String, Description> pending = new LinkedHashMap<>();

  VariableDeclarer(String archive) {
    this.archive = archive;
  }

  void see(SeriesRecords records, Configuration configuration) {
    Series series = records.series();
    String name = series.variable();
    boolean own = series.aspect() == null;
    long end = records.span().end();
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
    if (arrived.equals(lastDeclared.get(name))) {
      pending.remove(name);
    } else {
      pending.put(name, arrived);
    }
  }

  private static Description describe(Variable variable) {
    return new Description(variable.name(), variable.type(), variable.unit());
  }

  /**
   * Declares what has arrived. A variable that the configuration refuses is reported once, and does
   * not keep the others out.
   */
  void declare(MessageIngest.Host host) {
    if (pending.isEmpty()) {
      return;
    }
    Configuration configuration = host.archives().configuration();
    Set<String> renamed = configuration.currentNames().keySet();
    declare(
        pending.values().stream()
            .filter(
                each ->
                    !renamed.contains(each.name())
                        && (!configuration.archive(archive).hasVariable(each.name())
                            || !describe(configuration.variable(each.name())).equals(each)))
            .toList(),
        host);
    lastDeclared.putAll(pending);
    pending.clear();
  }

  private void declare(List<Description> variables, MessageIngest.Host host) {
    try {
      if (!variables.isEmpty()) {
        host.reconfigure(document -> patch(document, variables));
      }
    } catch (InvalidConfiguration e) {
      if (variables.size() == 1) {
        host.raise(
            Events.Severity.WARNING,
            "kafka-undeclared",
            "the samples of "
                + Refusal.quote(variables.get(0).name())
                + " are stored and can be asked for by name, but the configuration cannot follow: "
                + e.getMessage());
      } else {
        declare(variables.subList(0, variables.size() / 2), host);
        declare(variables.subList(variables.size() / 2, variables.size()), host);
      }
    }
  }

  /**
   * Keys that people have added to a variable stay. A variable that this node reads from a PLC is
   * not changed.
   */
  private ObjectNode patch(ConfigDocument document, List<Description> variables) {
    ObjectNode tree = document.tree();
    ObjectNode patch = tree.objectNode();
    Map<String, ObjectNode> known = byKey(tree.path("variables"), "name");
    ObjectNode entry = byKey(tree.path("archives"), "id").get(archive);
    Archive configured = document.configuration().archive(archive);
    if (configured.recording().consumed().isEmpty()) {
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
      if (!configured.hasVariable(each.name())) {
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
