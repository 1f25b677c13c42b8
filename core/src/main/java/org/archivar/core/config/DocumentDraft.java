package org.archivar.core.config;

import static java.util.Objects.requireNonNull;
import static org.archivar.core.keys.Key.Trait.NAMES_VARIABLE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.model.Configuration;

/**
 * A document while it is being changed. A fault in a submitted entry is named by the entry's place
 * in the submission, and a fault in a stored entry by the entry's name.
 */
final class DocumentDraft {
  private final DocumentKeys keys;
  private final ObjectNode settings = JsonNodeFactory.instance.objectNode();
  private final Map<Section, Map<String, JsonNode>> sections = new EnumMap<>(Section.class);
  private final IdentityHashMap<JsonNode, String> submittedPlaces = new IdentityHashMap<>();
  private final Faults faults = new Faults();

  DocumentDraft(ObjectNode stored, DocumentKeys keys) {
    this.keys = keys;
    ObjectNode copy = stored.deepCopy();
    settings.setAll(Section.settingsOf(copy));
    Stream.of(Section.values()).forEach(section -> sections.put(section, section.entries(copy)));
  }

  /** Returns whether there was such an entry. */
  boolean remove(Section section, String name) {
    return entries(section).remove(name) != null;
  }

  /** Takes the submitted document's nodes, and changes them. */
  void merge(ObjectNode submitted) {
    submitted.remove(DocumentKeys.SCHEMA_LOCATION.name());
    settings.setAll(Section.settingsOf(submitted));
    Fields root = new Fields(keys.root(), submitted, "", faults::add);
    for (Section section : Section.values()) {
      Set<String> seen = new HashSet<>();
      for (Fields.Item item : root.items(keys.list(section))) {
        String name = item.node().path(section.identity).asText();
        if (name.isEmpty() || seen.add(name)) {
          put(section, name, item);
        } else {
          root.faultAt(
              item.place() + "." + section.identity,
              Refusal.quote(name) + " stands twice in the document");
        }
      }
    }
  }

  private void put(Section section, String name, Fields.Item item) {
    JsonNode entry = item.node();
    JsonNode stored = entries(section).get(name);
    if (stored != null) {
      Secrets.keep(keys.entry(section), stored, entry);
      keepConsumedVariables(stored, entry);
    } else if (section == Section.VARIABLES) {
      VariableReader.formerNamesOf(entry).forEach(former -> rename(former, name));
    }
    submittedPlaces.put(entry, item.place());
    entries(section).put(name.isEmpty() ? item.place() : name, entry);
  }

  /**
   * An archive in mode kafka gains its variables as they arrive. A document that was written before
   * they arrived does not take them out again.
   */
  private static void keepConsumedVariables(JsonNode stored, JsonNode submitted) {
    String variables = MemberReader.VARIABLES.name();
    if (stored.has(variables)
        && submitted instanceof ObjectNode archive
        && Stream.of(stored, submitted).allMatch(each -> each.path("recording").has("consume"))) {
      archive.putIfAbsent(variables, stored.get(variables));
    }
  }

  /** Removes the stored variable, and has the entries that name it follow to its new name. */
  private void rename(String former, String name) {
    JsonNode old = entries(Section.VARIABLES).get(former);
    if (old == null || submittedPlaces.containsKey(old)) {
      return;
    }
    entries(Section.VARIABLES).remove(former);
    VariableRenaming renaming = new VariableRenaming(former, name);
    for (Section section : Section.values()) {
      KeyGroup group = keys.entry(section);
      if (group.keysAtAnyDepth().anyMatch(key -> key.is(NAMES_VARIABLE))) {
        entries(section).values().forEach(entry -> renaming.applyTo(entry, group));
      }
    }
  }

  /** Reads the whole document, and throws {@link InvalidConfiguration} if anything is wrong. */
  ConfigDocument check(DriverRules rules) {
    Configuration configuration =
        ConfigReader.read(
            keys, rules, new Fields(keys.root(), settings, "", faults::add), this::fieldsOf);
    faults.throwIfAny();
    sections.forEach(
        (section, entries) -> settings.putArray(section.key()).addAll(entries.values()));
    return new ConfigDocument(settings, configuration, keys);
  }

  private List<Fields> fieldsOf(Section section) {
    List<Fields> fields = new ArrayList<>();
    entries(section)
        .forEach(
            (name, entry) -> {
              String path =
                  submittedPlaces.getOrDefault(
                      entry, section.key() + "[" + Refusal.quote(name) + "]");
              fields.add(new Fields(keys.entry(section), entry, path, faults::add));
            });
    return fields;
  }

  private Map<String, JsonNode> entries(Section section) {
    return requireNonNull(sections.get(section));
  }
}
