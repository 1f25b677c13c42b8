package org.archivar.ejb.service;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.core.engine.Historian;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Value;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.plant.PlcAccess;

/** Reads the process image, sets internal variables and writes to PLCs. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class CurrentValues extends Service {
  /** A variable and its current sample. */
  public record Current(Variable variable, Sample sample) {}

  @Inject private Plant plant;
  @Inject private PlcAccess access;
  @Inject private LiveValues live;

  /** The named variables; all if none is named. */
  @Needs(Role.VIEWER)
  public List<Current> read(Collection<String> names) {
    return of(plant.historian(), names);
  }

  /** Gives the listener the current values, and then each change. */
  @Needs(Role.VIEWER)
  public void follow(Collection<String> names, LiveValues.Listener listener) {
    live.follow(
        caller(),
        read(names).stream().map(current -> current.variable().name()).toList(),
        listener);
  }

  static List<Current> of(Historian historian, Collection<String> names) {
    Configuration configuration = historian.configuration();
    return (names.isEmpty() ? configuration.variables().keySet() : names)
        .stream()
            .map(name -> new Current(configuration.variable(name), historian.current(name)))
            .toList();
  }

  /**
   * Checks all values before it writes any. PLCs are written in order, up to the first that
   * refuses, and read back.
   */
  @Needs(Role.OPERATOR)
  public List<Current> write(Map<String, String> texts) {
    Configuration configuration = plant.historian().configuration();
    Map<Variable, Value> internal = new LinkedHashMap<>();
    Map<Variable, Value> inPlcs = new LinkedHashMap<>();
    texts.forEach(
        (name, text) -> {
          Variable variable = configuration.variable(name);
          if (variable.source() != null) {
            require(Role.ENGINEER);
          }
          (variable.source() == null ? internal : inPlcs).put(variable, variable.parse(text));
        });
    inPlcs.forEach(access::check);
    inPlcs.forEach((variable, value) -> access.write(caller(), variable, value));
    if (!internal.isEmpty()) {
      plant.set(internal);
    }
    List<Variable> written = texts.keySet().stream().map(configuration::variable).toList();
    List<Sample> after = access.read(written);
    return IntStream.range(0, written.size())
        .mapToObj(i -> new Current(written.get(i), after.get(i)))
        .toList();
  }
}
