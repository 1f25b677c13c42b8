package org.archivar.core.config.common;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;

/** Looks up the variable that a key names, and checks that it can do what the key asks of it. */
public record References(
    Map<String, Connection> connections, Map<String, Variable> variables, DriverRules rules) {
  public Variable named(String name) {
    Variable variable = variables.get(name);
    if (variable == null) {
      throw Refusal.invalid("there is no variable " + Refusal.quote(name));
    }
    return variable;
  }

  public Variable numeric(String name) {
    Variable variable = named(name);
    if (!variable.type().isNumber() && variable.type() != DataType.BOOL) {
      throw Refusal.invalid(
          Refusal.quote(name) + " is a " + variable.type() + ", not a BOOL or a number");
    }
    return variable;
  }

  /** Looks up a flag that Archivar sets back to 0. */
  public Variable resettable(String name) {
    Variable variable = writable(numeric(name));
    if (variable.source() != null && variable.source().scale() != null) {
      throw Refusal.invalid(Refusal.quote(name) + " has a scale, and so cannot be a flag");
    }
    return variable;
  }

  public Variable writable(Variable variable) {
    Connection connection =
        variable.source() == null ? null : connections.get(variable.source().connection());
    if (connection != null && !connection.writable()) {
      throw Refusal.invalid(
          Refusal.quote(variable.name())
              + " must be written to, but its connection "
              + connection.name()
              + " is not writable");
    }
    if (connection != null) {
      refuse(
          variable,
          "must be written to, but ",
          rules.writeFault(connection, requireNonNull(variable.source())));
    }
    return variable;
  }

  /** Checks that the variable can be the trigger of a block in a PLC. */
  public Variable buffer(Variable variable) {
    Variable.Source source = writable(variable).source();
    Connection connection = source == null ? null : connections.get(source.connection());
    refuse(
        variable,
        "cannot be the trigger of a block: ",
        source == null
            ? Optional.of("it is not in a PLC")
            : connection == null ? Optional.empty() : rules.bufferFault(connection, source));
    return variable;
  }

  private static void refuse(Variable variable, String what, Optional<String> fault) {
    if (fault.isPresent()) {
      throw Refusal.invalid(Refusal.quote(variable.name()) + " " + what + fault.get());
    }
  }
}
