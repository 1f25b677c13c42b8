package org.archivar.ejb.plant;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Simulation;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Value;
import org.archivar.core.simulation.ReplayFile;
import org.archivar.core.simulation.Simulator;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.InternalValue;
import org.archivar.ejb.catalogue.Topic;

/** What stands in for one connection's PLC, with the values that it holds across restarts. */
final class SimulatedConnection implements Simulation {
  private final Simulator.Mode mode;
  private final Simulator simulator;
  private final Catalogue catalogue;
  private volatile Map<Point, Variable> variables = Map.of();
  private volatile Map<String, Value> held = new ConcurrentHashMap<>();

  SimulatedConnection(Simulator.Mode mode, Catalogue catalogue) {
    this.mode = mode;
    this.catalogue = catalogue;
    simulator =
        new Simulator(
            mode,
            System.currentTimeMillis(),
            file -> {
              try (InputStream in = Files.newInputStream(file)) {
                return in.readNBytes(ReplayFile.MAX_BYTES + 1);
              }
            });
  }

  Simulator.Mode mode() {
    return mode;
  }

  synchronized void follow(List<Variable> next) {
    held =
        catalogue.all(InternalValue.class).stream()
            .filter(InternalValue::isSimulated)
            .collect(Collectors.toConcurrentMap(InternalValue::name, InternalValue::value));
    variables =
        next.stream()
            .collect(
                Collectors.toMap(
                    variable -> PlcTerms.point(requireNonNull(variable.source())),
                    variable -> variable,
                    (first, same) -> first));
  }

  @Override
  public PlcValue valueAt(Point point, long time) throws PlcException {
    Variable variable = variables.get(Point.of(0, point.address(), point.type()));
    if (variable == null) {
      throw new PlcException(PlcException.Reason.REJECTED, "no variable has this address");
    }
    try {
      Value raw = variable.toPlc(simulator.valueAt(variable, held.get(variable.name()), time));
      return new PlcValue(raw.bits(), raw.text());
    } catch (Refusal refusal) {
      throw new PlcException(PlcException.Reason.REJECTED, String.valueOf(refusal.getMessage()));
    }
  }

  /**
   * Tells whether the variable now holds the value. Variables of one address share it, as in a PLC.
   */
  synchronized boolean hold(Variable.Source source, Value raw) {
    Variable variable = variables.get(PlcTerms.point(source));
    if (variable == null || !simulator.holds(variable)) {
      return false;
    }
    Value value = requireNonNull(variable.fromPlc(new Sample(0, raw, 0)).value());
    catalogue.write(
        manager -> manager.merge(new InternalValue(variable, System.currentTimeMillis(), value)),
        Topic.CONNECTIONS);
    held.put(variable.name(), value);
    return true;
  }
}
