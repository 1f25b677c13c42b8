package org.archivar.core.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;

/** The lists of the document, and the key that identifies an entry in each. */
public enum Section {
  CONNECTIONS("connections", "connection", "name"),
  VARIABLES("variables", "variable", "name"),
  ARCHIVES("archives", "archive", "id"),
  PROFILES("profiles", "profile", "name"),
  EXPORTS("exports", "export", "name"),
  TEMPLATES("templates", "template", "name"),
  VIEWS("views", "view", "name"),
  REMOTES("remotes", "remote", "alias");

  private final String key;
  final String singular;
  final String identity;

  Section(String key, String singular, String identity) {
    this.key = key;
    this.singular = singular;
    this.identity = identity;
  }

  public String key() {
    return key;
  }

  public JsonNode entry(ObjectNode document, String name) {
    JsonNode entry = entries(document).get(name);
    if (entry == null) {
      throw unknown(name);
    }
    return entry;
  }

  Refusal unknown(String name) {
    return Refusal.unknown("there is no " + singular + " " + Refusal.quote(name));
  }

  /** What the document has besides its sections, by key. */
  static Map<String, JsonNode> settingsOf(ObjectNode document) {
    Map<String, JsonNode> settings = new LinkedHashMap<>();
    document.properties().forEach(field -> settings.put(field.getKey(), field.getValue()));
    Stream.of(values()).forEach(section -> settings.remove(section.key));
    return settings;
  }

  /** The section's entries by their names or ids, in the order of the document. */
  Map<String, JsonNode> entries(ObjectNode document) {
    Map<String, JsonNode> entries = new LinkedHashMap<>();
    document.path(key).forEach(entry -> entries.put(entry.path(identity).asText(), entry));
    return entries;
  }
}
