package org.archivar.core.symbols;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.InvalidConfiguration;
import org.archivar.core.config.common.DriverRules;

/**
 * Variables to write and to remove, applied all or nothing. A fault is named by where its entry
 * came from.
 */
public final class VariableEdit {
  private static final int FAULTS_SHOWN = 20;
  private static final Pattern SUBMITTED = Pattern.compile("variables\\[(\\d+)]\\.?(.*)");

  private final ObjectNode submitted = JsonNodeFactory.instance.objectNode();
  private final List<String> places = new ArrayList<>();
  private final Set<String> removed = new HashSet<>();

  /** Copies of the document's variables by name, in its order. */
  public static Map<String, ObjectNode> entries(ConfigDocument document) {
    Map<String, ObjectNode> entries = new LinkedHashMap<>();
    document
        .tree()
        .path("variables")
        .forEach(entry -> entries.put(entry.path("name").asText(), (ObjectNode) entry));
    return entries;
  }

  /** Makes one refusal of many faults. */
  public static Refusal refusal(List<String> faults) {
    return Refusal.invalid(
        faults.stream().limit(FAULTS_SHOWN).collect(Collectors.joining("; "))
            + (faults.size() > FAULTS_SHOWN
                ? "; and " + (faults.size() - FAULTS_SHOWN) + " more"
                : ""));
  }

  public void put(String place, ObjectNode variable) {
    places.add(place);
    submitted.withArrayProperty("variables").add(variable);
  }

  public void remove(String name) {
    removed.add(name);
  }

  public void putArchive(ObjectNode archive) {
    submitted.withArrayProperty("archives").add(archive);
  }

  void putConnection(ObjectNode connection) {
    submitted.withArrayProperty("connections").add(connection);
  }

  public ConfigDocument applyTo(ConfigDocument document, DriverRules rules) {
    try {
      return document.merge(submitted, removed, rules);
    } catch (InvalidConfiguration e) {
      throw refusal(e.faults().stream().map(this::describe).toList());
    }
  }

  private String describe(InvalidConfiguration.Fault fault) {
    Matcher path = SUBMITTED.matcher(fault.path());
    return path.matches()
        ? places.get(Integer.parseInt(path.group(1))) + ", " + path.group(2) + ": " + fault.detail()
        : "the import would break " + fault;
  }
}
