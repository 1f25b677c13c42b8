package org.archivar.core.catalogue;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.archivar.core.model.Configuration;
import org.archivar.core.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** The state that commands have given a connection. It lasts across restarts. */
public class ConnectionState {

  private String name;
  private boolean stopped;
  private boolean writesDisabled;

  private Simulator.@Nullable Mode simulation;

  @SuppressWarnings("NullAway.Init") // JPA fills the fields.
  protected ConnectionState() {}

  /** The state before any command: started, and on the hardware. */
  public ConnectionState(String connection) {
    name = connection;
  }

  public ConnectionState after(ConnectionCommand command) {
    ConnectionState next = new ConnectionState(name);
    next.stopped =
        command == ConnectionCommand.STOP || (stopped && command != ConnectionCommand.START);
    next.writesDisabled =
        command == ConnectionCommand.DISABLE_WRITES
            || (writesDisabled && command != ConnectionCommand.ENABLE_WRITES);
    next.simulation =
        switch (command) {
          case HARDWARE -> null;
          case STATIC, COUNTING, PROGRAMMED -> Simulator.Mode.valueOf(command.name());
          case START, STOP, ENABLE_WRITES, DISABLE_WRITES -> simulation;
        };
    return next;
  }

  /**
   * Drops the states of removed connections, so that a connection that is added again begins anew.
   */
  public static void adapt(Transaction transaction, Configuration configuration) {
    transaction.all(ConnectionState.class).stream()
        .filter(state -> !configuration.connections().containsKey(state.name))
        .forEach(transaction::remove);
  }

  public String connection() {
    return name;
  }

  public boolean stopped() {
    return stopped;
  }

  public boolean writesDisabled() {
    return writesDisabled;
  }

  public Simulator.@Nullable Mode simulation() {
    return simulation;
  }

  /** The command that has set the mode. */
  public String mode() {
    return simulation == null
        ? ConnectionCommand.HARDWARE.label()
        : ConnectionCommand.valueOf(simulation.name()).label();
  }

  public ObjectNode toJson() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("stopped", stopped)
        .put("writesDisabled", writesDisabled)
        .put("mode", mode());
  }
}
