package org.archivar.core.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import org.archivar.core.model.FileName;

/** Has the stored entries of a document follow a variable to its new name. */
final class VariableRenaming {
  /** The keys whose value is, or may be, the name of a variable. */
  private static final Set<String> KEYS =
      Set.of(
          "triggerVariable",
          "xVariable",
          "runVariable",
          "rolloverVariable",
          "clearVariable",
          "lotVariable",
          "write",
          "errorSubstitute",
          "min",
          "max",
          "minSubstitute",
          "maxSubstitute",
          "depth",
          "absolute",
          "span",
          "up",
          "down");

  private VariableRenaming() {}

  /** Has a stored archive follow a variable to its new name. */
  static void rename(ObjectNode archive, String former, String name) {
    if (archive.has("fileName")) {
      archive.put(
          "fileName",
          new FileName(archive.get("fileName").asText()).withRenamed(former, name).template());
    }
    ArrayNode members =
        archive.get("variables") instanceof ArrayNode listed ? listed : archive.arrayNode();
    for (int i = 0; i < members.size(); i++) {
      if (members.get(i).asText().equals(former)) {
        members.set(i, name);
      } else {
        rename(members.get(i), "name", former, name);
        rename(members.get(i).path("hysteresis"), "value", former, name);
      }
    }
    KEYS.forEach(
        key -> archive.findParents(key).forEach(parent -> rename(parent, key, former, name)));
  }

  static void rename(JsonNode parent, String key, String former, String name) {
    if (parent instanceof ObjectNode object && object.path(key).asText().equals(former)) {
      object.put(key, name);
    }
  }
}
