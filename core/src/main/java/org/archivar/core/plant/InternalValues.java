package org.archivar.core.plant;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.InternalValue;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.engine.Historian;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Value;

/** Sets the variables that are in no PLC. They keep their values across restarts. */
public final class InternalValues {
  private final Plant plant;
  private final Catalogue catalogue;
  private final TimeSource time;

  public InternalValues(Plant plant, Catalogue catalogue, TimeSource time) {
    this.plant = plant;
    this.catalogue = catalogue;
    this.time = time;
  }

  /** The saved values of the configuration's internal variables. */
  public Map<String, Sample> load(Configuration configuration) {
    return samplesOf(
        catalogue.all(InternalValue.class).stream()
            .filter(
                row -> !row.isSimulated() && row.fits(configuration.variables().get(row.name())))
            .toList());
  }

  /** Returns when the values, and the samples that they cause, are durable. */
  public void set(Map<Variable, Value> values) {
    synchronized (plant.changeLock()) {
      Configuration configuration = plant.configuration();
      if (values.keySet().stream()
          .anyMatch(variable -> !variable.recordsLike(configuration.variable(variable.name())))) {
        throw Refusal.conflict("the configuration has just changed; repeat the request");
      }
      long now = time.now();
      List<InternalValue> rows =
          values.entrySet().stream()
              .map(entry -> new InternalValue(entry.getKey(), now, entry.getValue()))
              .toList();
      catalogue.write(transaction -> rows.forEach(transaction::save), SharedState.VALUES);
      plant.historian().input().set(samplesOf(rows));
    }
  }

  /** Takes over the values that the other node of a pair has set. */
  public void followPartner() {
    synchronized (plant.changeLock()) {
      Historian historian = plant.historian();
      Map<String, Sample> changed = new HashMap<>(load(historian.configuration()));
      changed
          .entrySet()
          .removeIf(value -> value.getValue().equals(historian.values().current(value.getKey())));
      historian.input().set(changed);
    }
  }

  private static Map<String, Sample> samplesOf(List<InternalValue> rows) {
    return rows.stream().collect(Collectors.toMap(InternalValue::name, InternalValue::sample));
  }
}
