package org.archivar.core.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.Section;

/** Reads the identifications of variables, which only exports show, from the configuration. */
final class Identifications {
  private Identifications() {}

  /** Returns the identification of each variable, by its name. */
  static Map<String, String> of(ConfigDocument document) {
    Map<String, String> byName = new HashMap<>();
    for (JsonNode variable : document.published().path(Section.VARIABLES.key())) {
      byName.put(variable.path("name").asText(), variable.path("identification").asText());
    }
    return byName;
  }
}
