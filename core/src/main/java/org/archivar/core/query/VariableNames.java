package org.archivar.core.query;

import java.util.List;
import java.util.Map;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Series;

/** Maps between the names under which variables are stored and the names that they have now. */
final class VariableNames {
  private final Configuration configuration;
  private final Map<String, String> currentNames;

  VariableNames(Configuration configuration) {
    this.configuration = configuration;
    currentNames = configuration.currentNames();
  }

  String current(String stored) {
    return currentNames.getOrDefault(stored, stored);
  }

  Series withCurrentName(Series stored) {
    return currentNames.isEmpty() ? stored : stored.of(current(stored.variable()));
  }

  List<String> stored(String name) {
    Variable variable = configuration.variables().get(name);
    return variable == null ? List.of(name) : variable.allNames();
  }
}
