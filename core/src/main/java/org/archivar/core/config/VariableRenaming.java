package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.NAMES_VARIABLE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.KeyType;
import org.archivar.core.model.FileName;

/** Has the stored entries of a document follow a variable to its new name. */
record VariableRenaming(String former, String name) {
  /** Changes the entry in place, wherever a key that may name a variable has the former name. */
  void applyTo(JsonNode entry, KeyGroup group) {
    if (!(entry instanceof ObjectNode object)) {
      return;
    }
    for (Key<?> key : group.keys()) {
      JsonNode value = object.path(key.name());
      if (key.type() instanceof KeyGroup keys) {
        applyTo(value, keys);
      } else if (key.type() instanceof KeyType.GroupList list && value instanceof ArrayNode items) {
        applyToItems(items, list.item());
      } else if (key.equals(ArchiveReader.FILE_NAME) && !value.isMissingNode()) {
        object.put(key.name(), new FileName(value.asText()).withRenamed(former, name).template());
      } else if (key.is(NAMES_VARIABLE) && value.asText().equals(former)) {
        object.put(key.name(), name);
      }
    }
  }

  private void applyToItems(ArrayNode items, KeyGroup group) {
    for (int i = 0; i < items.size(); i++) {
      if (group.takesBareName() && items.get(i).asText().equals(former)) {
        items.set(i, name);
      } else {
        applyTo(items.get(i), group);
      }
    }
  }
}
