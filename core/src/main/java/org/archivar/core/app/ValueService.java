package org.archivar.core.app;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.core.access.Caller;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Role;
import org.archivar.core.live.CurrentValue;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.plant.Plant;
import org.archivar.core.plant.PlcAccess;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Value;

/** Reads and follows current values, sets internal variables, and writes to PLCs. */
public final class ValueService {
  private final Plant plant;
  private final Catalogue catalogue;
  private final PlcAccess access;
  private final LiveStreams streams;

  public ValueService(Plant plant, Catalogue catalogue, PlcAccess access, LiveStreams streams) {
    this.plant = plant;
    this.catalogue = catalogue;
    this.access = access;
    this.streams = streams;
  }

  /** The named variables, or all if none is named. */
  public List<CurrentValue> read(Caller caller, Collection<String> names) {
    caller.require(Role.VIEWER);
    return plant.historian().values().current(orAll(names));
  }

  /**
   * Gives the listener the current values of the named variables, or of all, and then each change.
   */
  public void follow(Caller caller, Collection<String> names, LiveListener listener) {
    caller.require(Role.VIEWER);
    streams.open(caller, orAll(names), listener);
  }

  private Collection<String> orAll(Collection<String> names) {
    return names.isEmpty() ? plant.configuration().variables().keySet() : names;
  }

  /**
   * Checks all values before it writes any, and returns what the variables hold afterwards. A PLC
   * takes an engineer.
   */
  public List<CurrentValue> write(Caller caller, Map<String, String> texts) {
    caller.require(Role.OPERATOR);
    Configuration configuration = plant.configuration();
    Map<Variable, Value> values = new LinkedHashMap<>();
    texts.forEach(
        (name, text) -> {
          Variable variable = configuration.variable(name);
          if (variable.source() != null) {
            caller.require(Role.ENGINEER);
          }
          values.put(variable, variable.parse(text));
        });
    access.write(caller.name(), values);
    catalogue.awaitPartner();
    List<Variable> written = texts.keySet().stream().map(configuration::variable).toList();
    List<Sample> after = access.read(written);
    return IntStream.range(0, written.size())
        .mapToObj(i -> new CurrentValue(written.get(i), after.get(i)))
        .toList();
  }
}
