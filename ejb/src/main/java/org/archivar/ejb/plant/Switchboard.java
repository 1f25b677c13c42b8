package org.archivar.ejb.plant;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.archivar.connector.api.Plc;
import org.archivar.connector.api.Simulation;
import org.archivar.core.base.Refusal;
import org.archivar.core.engine.Historian;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.simulation.Simulator;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Operation;
import org.archivar.ejb.catalogue.Topic;
import org.jspecify.annotations.Nullable;

/**
 * Tells the adapter what to do with each connection, by the configuration and the commands given.
 */
@ApplicationScoped
public class Switchboard {
  @Inject private Plcs plcs;
  @Inject private Catalogue catalogue;

  private volatile Map<String, Operation> operations = Map.of();
  private List<Plc> wanted = List.of();
  private Set<String> leaderOnly = Set.of();

  /** What this node of a pair does; a single server always leads. */
  private NodeRole role = NodeRole.LEADER;

  private final Map<String, SimulatedConnection> simulations = new ConcurrentHashMap<>();

  /** Has the adapter deliver the configured variables, each keyed by its slot. */
  void follow(Historian historian) {
    operations =
        catalogue.all(Operation.class).stream()
            .collect(Collectors.toMap(Operation::connection, operation -> operation));
    Configuration configuration = historian.configuration();
    Set<String> onTimestamp =
        configuration.archives().values().stream()
            .flatMap(archive -> archive.variablesOnTimestamp().stream())
            .map(Variable::name)
            .collect(Collectors.toSet());
    Map<String, List<Variable>> byConnection =
        configuration.variables().values().stream()
            .filter(variable -> variable.source() != null)
            .collect(
                Collectors.groupingBy(variable -> requireNonNull(variable.source()).connection()));
    simulations
        .entrySet()
        .removeIf(
            simulated -> simulated.getValue().mode() != operation(simulated.getKey()).simulation());
    List<Plc> next = new ArrayList<>();
    for (Connection connection : configuration.connections().values()) {
      Operation operation = operation(connection.name());
      List<Variable> variables = byConnection.getOrDefault(connection.name(), List.of());
      next.add(
          new Plc(
              PlcTerms.settings(connection),
              variables.stream()
                  .map(
                      variable ->
                          PlcTerms.point(
                              variable,
                              historian.slot(variable.name()),
                              onTimestamp.contains(variable.name())))
                  .toList(),
              connection.writable() && !operation.writesDisabled(),
              operation.stopped(),
              simulate(operation, variables)));
    }
    connect(
        next,
        configuration.connections().values().stream()
            .filter(Connection::leaderOnly)
            .map(Connection::name)
            .collect(Collectors.toSet()));
  }

  private synchronized void connect(List<Plc> next, Set<String> singleClient) {
    wanted = next;
    leaderOnly = singleClient;
    connectAs(role);
  }

  /** It needs no catalogue, since a lease is lost when that is away. */
  public synchronized void assume(NodeRole next) {
    if (next != role) {
      connectAs(next);
      role = next;
    }
  }

  private void connectAs(NodeRole acting) {
    plcs.configure(
        wanted.stream()
            .map(
                plc ->
                    new Plc(
                        plc.settings(),
                        plc.points(),
                        plc.writable() && acting == NodeRole.LEADER,
                        plc.stopped()
                            || (!acting.isActive() && leaderOnly.contains(plc.settings().name())),
                        plc.simulation()))
            .toList());
  }

  private @Nullable Simulation simulate(Operation operation, List<Variable> variables) {
    Simulator.Mode mode = operation.simulation();
    if (mode == null) {
      return null;
    }
    SimulatedConnection simulated =
        simulations.computeIfAbsent(
            operation.connection(), name -> new SimulatedConnection(mode, catalogue));
    simulated.follow(variables);
    return simulated;
  }

  public Operation operation(String connection) {
    return operations.getOrDefault(connection, new Operation(connection));
  }

  /** Makes the command durable. It takes effect at the next {@link #follow}. */
  void note(String actor, Connection connection, Operation.Command command) {
    if (command == Operation.Command.ENABLE_WRITES && !connection.writable()) {
      throw notWritable(connection);
    }
    Operation before = operation(connection.name());
    Operation next = before.after(command);
    if (!next.described().equals(before.described())) {
      catalogue.write(
          manager -> {
            manager.merge(next);
            new AuditEntry(
                    actor,
                    "connection-" + command.label(),
                    connection.name(),
                    before.described(),
                    next.described())
                .append(manager);
          },
          Topic.CONNECTIONS);
    }
  }

  /** Null while the connection is on its hardware. */
  @Nullable SimulatedConnection simulation(String connection) {
    return simulations.get(connection);
  }

  /** A simulation takes every write, since no PLC sees it. */
  public void requireWritable(Connection connection) {
    if (simulation(connection.name()) != null) {
      return;
    }
    if (!connection.writable()) {
      throw notWritable(connection);
    }
    if (operation(connection.name()).writesDisabled()) {
      throw Refusal.conflict(
          "writes to the connection "
              + connection.name()
              + " are disabled; give it the command enable-writes");
    }
  }

  private static Refusal notWritable(Connection connection) {
    return Refusal.conflict(
        "the connection "
            + connection.name()
            + " is not writable; set writable: true to allow writes");
  }

  /** Lets each pair follow its selector. One that is bad leaves the pair as it is. */
  void steer(Historian historian) {
    for (Connection connection : historian.configuration().connections().values()) {
      if (connection.secondaryUrl() != null) {
        Sample selector =
            connection.selectorVariable() == null
                ? new Sample(0, Value.of(0), Status.SPONT)
                : historian.current(connection.selectorVariable());
        if (selector.value() != null && !Status.isBad(selector.status())) {
          plcs.prefer(connection.name(), selector.value().bits() != 0);
        }
      }
    }
  }
}
