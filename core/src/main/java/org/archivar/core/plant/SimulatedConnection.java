package org.archivar.core.plant;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.InternalValue;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.model.Variable;
import org.archivar.core.plc.ConnectionPlan;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Value;
import org.archivar.core.simulation.ReplayFile;
import org.archivar.core.simulation.Simulator;

/** Stands in for one connection's PLC, with the values that it holds across restarts. */
final class SimulatedConnection implements ConnectionPlan.RawValues {
  private record Location(String address, DataType type) {
    static Location of(Variable.Source source) {
      return new Location(source.address(), source.type());
    }
  }

  private final Simulator.Mode mode;
  private final Simulator simulator;
  private final Catalogue catalogue;
  private final TimeSource time;
  private volatile Map<Location, Variable> variables = Map.of();
  private volatile Map<String, Value> held = new ConcurrentHashMap<>();

  SimulatedConnection(Simulator.Mode mode, Catalogue catalogue, TimeSource time) {
    this.mode = mode;
    this.catalogue = catalogue;
    this.time = time;
    simulator =
        new Simulator(
            mode,
            time.now(),
            file -> {
              try (InputStream in = Files.newInputStream(file)) {
                return in.readNBytes(ReplayFile.MAX_BYTES + 1);
              }
            });
  }

  Simulator.Mode mode() {
    return mode;
  }

  synchronized void configure(List<Variable> next) {
    held =
        catalogue.all(InternalValue.class).stream()
            .filter(InternalValue::isSimulated)
            .collect(Collectors.toConcurrentMap(InternalValue::name, InternalValue::value));
    variables =
        next.stream()
            .collect(
                Collectors.toMap(
                    variable -> Location.of(requireNonNull(variable.source())),
                    variable -> variable,
                    (first, same) -> first));
  }

  @Override
  public Value valueAt(String address, DataType type, long at) {
    Variable variable = variables.get(new Location(address, type));
    if (variable == null) {
      throw Refusal.invalid("no variable has this address");
    }
    return variable.toPlc(simulator.valueAt(variable, held.get(variable.name()), at));
  }

  /**
   * Returns whether the variable now holds the value. Variables of one address share it, as in a
   * PLC.
   */
  synchronized boolean hold(Variable.Source source, Value raw) {
    Variable variable = variables.get(Location.of(source));
    if (variable == null || !simulator.holds(variable)) {
      return false;
    }
    Value value = requireNonNull(variable.fromPlc(new Sample(0, raw, 0)).value());
    catalogue.write(
        transaction -> transaction.save(new InternalValue(variable, time.now(), value)),
        SharedState.CONNECTIONS);
    held.put(variable.name(), value);
    return true;
  }
}
