package org.archivar.core.plant;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.AuditTrail;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.ConnectionCommand;
import org.archivar.core.catalogue.ConnectionState;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.engine.SampleInput;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.plc.ConnectionPlan;
import org.archivar.core.plc.Plcs;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/**
 * Tells the adapter what to do with each connection, by the configuration and the commands given.
 */
public final class ConnectionControl {
  private final Plant plant;
  private final Catalogue catalogue;
  private final AuditTrail audit;
  private final Plcs plcs;
  private final TimeSource time;
  private final Map<String, SimulatedConnection> simulations = new ConcurrentHashMap<>();
  private volatile Map<String, ConnectionState> states = Map.of();

  /** Apart from the change lock, since a node must change its role while the catalogue hangs. */
  private final Object planLock = new Object();

  @GuardedBy("planLock")
  private List<ConnectionPlan> plans = List.of();

  /** A single server always leads. */
  @GuardedBy("planLock")
  private NodeRole role = NodeRole.LEADER;

  public ConnectionControl(
      Plant plant, Catalogue catalogue, AuditTrail audit, Plcs plcs, TimeSource time) {
    this.plant = plant;
    this.catalogue = catalogue;
    this.audit = audit;
    this.plcs = plcs;
    this.time = time;
  }

  /**
   * Brings the adapter in line with the configuration and the saved commands. Values then arrive.
   */
  public void refresh() {
    synchronized (plant.changeLock()) {
      states =
          catalogue.all(ConnectionState.class).stream()
              .collect(Collectors.toMap(ConnectionState::connection, state -> state));
      simulations
          .entrySet()
          .removeIf(each -> each.getValue().mode() != state(each.getKey()).simulation());
      List<ConnectionPlan> next = plan(plant.configuration());
      synchronized (planLock) {
        plans = next;
        configureAs(role);
      }
    }
  }

  private List<ConnectionPlan> plan(Configuration configuration) {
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
    SampleInput input = plant.historian().input();
    List<ConnectionPlan> next = new ArrayList<>();
    for (Connection connection : configuration.connections().values()) {
      ConnectionState state = state(connection.name());
      List<Variable> variables = byConnection.getOrDefault(connection.name(), List.of());
      next.add(
          new ConnectionPlan(
              connection,
              variables.stream()
                  .map(
                      each ->
                          new ConnectionPlan.Input(
                              each, input.slot(each.name()), onTimestamp.contains(each.name())))
                  .toList(),
              connection.writable() && !state.writesDisabled(),
              state.stopped(),
              simulate(state, variables)));
    }
    return next;
  }

  private @Nullable SimulatedConnection simulate(ConnectionState state, List<Variable> variables) {
    Simulator.Mode mode = state.simulation();
    if (mode == null) {
      return null;
    }
    SimulatedConnection simulated =
        simulations.computeIfAbsent(
            state.connection(), name -> new SimulatedConnection(mode, catalogue, time));
    simulated.configure(variables);
    return simulated;
  }

  /**
   * Changes what this node of a pair may do. It needs no catalogue, since a lease is lost when that
   * is away.
   */
  public void setRole(NodeRole next) {
    synchronized (planLock) {
      if (next != role) {
        configureAs(next);
        role = next;
      }
    }
  }

  @GuardedBy("planLock")
  private void configureAs(NodeRole acting) {
    plcs.configure(plans.stream().map(plan -> plan.on(acting)).toList());
  }

  public ConnectionState state(String connection) {
    return states.getOrDefault(connection, new ConnectionState(connection));
  }

  /** Gives a connection a command, and returns when that is durable. */
  public void command(String actor, String name, ConnectionCommand command) {
    synchronized (plant.changeLock()) {
      Connection connection = plant.configuration().connection(name);
      if (command == ConnectionCommand.ENABLE_WRITES && !connection.writable()) {
        throw notWritable(connection);
      }
      ConnectionState before = state(connection.name());
      ConnectionState next = before.after(command);
      if (!next.toJson().equals(before.toJson())) {
        AuditEntry entry =
            audit.entry(
                actor,
                "connection-" + command.label(),
                connection.name(),
                before.toJson(),
                next.toJson());
        catalogue.write(
            transaction -> {
              transaction.save(next);
              audit.append(transaction, List.of(entry));
            },
            SharedState.CONNECTIONS);
      }
      refresh();
    }
  }

  /** Null while the connection is on its hardware. */
  @Nullable SimulatedConnection simulation(String connection) {
    return simulations.get(connection);
  }

  /**
   * Refuses a write that the connection does not allow. A simulation takes every write, since no
   * PLC sees it.
   */
  void requireWritable(String name) {
    Connection connection = plant.configuration().connection(name);
    if (simulation(name) != null) {
      return;
    }
    if (!connection.writable()) {
      throw notWritable(connection);
    }
    if (state(name).writesDisabled()) {
      throw Refusal.conflict(
          "writes to the connection " + name + " are disabled; give it the command enable-writes");
    }
  }

  private static Refusal notWritable(Connection connection) {
    return Refusal.conflict(
        "the connection "
            + connection.name()
            + " is not writable; set writable: true to allow writes");
  }

  /**
   * Lets each redundant pair of PLCs follow its selector variable. A bad selector changes nothing.
   */
  public void followSelectors() {
    for (Connection connection : plant.configuration().connections().values()) {
      if (connection.secondaryUrl() != null) {
        Sample selector =
            connection.selectorVariable() == null
                ? new Sample(0, Value.of(0), Status.SPONT)
                : plant.historian().values().current(connection.selectorVariable());
        if (selector.value() != null && !Status.isBad(selector.status())) {
          plcs.prefer(connection.name(), selector.value().bits() != 0);
        }
      }
    }
  }
}
