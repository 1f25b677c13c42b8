package org.archivar.core.query;

import java.util.List;
import java.util.Map;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Series;

/** The names under which the variables of a query are stored, and what they are called today. */
final class Names {
  private final Configuration configuration;
  private final Map<String, String> present;

  Names(Configuration configuration) {
    this.configuration = configuration;
    present = configuration.presentNames();
  }

  String present(String stored) {
    return present.getOrDefault(stored, stored);
  }

  Series shown(Series stored) {
    return present.isEmpty() ? stored : stored.of(present(stored.variable()));
  }

  List<String> stored(String name) {
    Variable variable = configuration.variables().get(name);
    return variable == null ? List.of(name) : variable.allNames();
  }
}
