package org.archivar.ejb.catalogue;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Configuration;
import org.archivar.core.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** What commands have made of a connection. It lasts across restarts. */
@Entity
@Table(name = "archivar_connection")
public class Operation {
  /** What can be commanded. */
  public enum Command {
    START,
    STOP,
    ENABLE_WRITES,
    DISABLE_WRITES,
    HARDWARE,
    STATIC,
    COUNTING,
    PROGRAMMED;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Command of(String label) {
      return Stream.of(values())
          .filter(command -> command.label().equals(label))
          .findFirst()
          .orElseThrow(
              () ->
                  Refusal.unknown(
                      Refusal.quote(label)
                          + " is not one of the commands "
                          + Stream.of(values())
                              .map(Command::label)
                              .collect(Collectors.joining(", "))));
    }
  }

  @Id private String name;
  private boolean stopped;
  private boolean writesDisabled;

  @Enumerated(EnumType.STRING)
  private Simulator.@Nullable Mode simulation;

  protected Operation() {}

  /** Started, on the hardware. */
  public Operation(String connection) {
    name = connection;
  }

  public Operation after(Command command) {
    Operation next = new Operation(name);
    next.stopped = command == Command.STOP || (stopped && command != Command.START);
    next.writesDisabled =
        command == Command.DISABLE_WRITES || (writesDisabled && command != Command.ENABLE_WRITES);
    next.simulation =
        switch (command) {
          case HARDWARE -> null;
          case STATIC, COUNTING, PROGRAMMED -> Simulator.Mode.valueOf(command.name());
          case START, STOP, ENABLE_WRITES, DISABLE_WRITES -> simulation;
        };
    return next;
  }

  /** A connection that is removed and added again begins anew. */
  public static void follow(EntityManager manager, Configuration configuration) {
    manager.createQuery("select o from Operation o", Operation.class).getResultList().stream()
        .filter(operation -> !configuration.connections().containsKey(operation.name))
        .forEach(manager::remove);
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
        ? Command.HARDWARE.label()
        : Command.valueOf(simulation.name()).label();
  }

  public ObjectNode described() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("stopped", stopped)
        .put("writesDisabled", writesDisabled)
        .put("mode", mode());
  }
}
