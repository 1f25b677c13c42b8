package org.archivar.core.config;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Connection;
import org.archivar.core.model.FileName;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;

/**
 * Reads the keys of an archive that name a variable, and checks that it can do what they ask of it.
 */
record References(
    Map<String, Connection> connections, Map<String, Variable> variables, DriverRules rules) {
  /** The keys whose value is, or may be, the name of a variable. */
  private static final Set<String> KEYS =
      Set.of(
          "triggerVariable",
          "xVariable",
          "runVariable",
          "rolloverVariable",
          "clearVariable",
          "lotVariable",
          "write",
          "errorSubstitute",
          "min",
          "max",
          "minSubstitute",
          "maxSubstitute",
          "depth",
          "absolute",
          "span",
          "up",
          "down");

  Variable named(String name) {
    Variable variable = variables.get(name);
    if (variable == null) {
      throw Refusal.invalid("there is no variable " + Refusal.quote(name));
    }
    return variable;
  }

  Variable numeric(String name) {
    Variable variable = named(name);
    if (!variable.type().isNumber() && variable.type() != DataType.BOOL) {
      throw Refusal.invalid(
          Refusal.quote(name) + " is a " + variable.type() + ", not a BOOL or a number");
    }
    return variable;
  }

  /** A flag that Archivar sets back to 0. */
  Variable resettable(String name) {
    Variable variable = writable(numeric(name));
    if (variable.source() != null && variable.source().scale() != null) {
      throw Refusal.invalid(Refusal.quote(name) + " has a scale, and so cannot be a flag");
    }
    return variable;
  }

  Variable writable(Variable variable) {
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

  /** The trigger of a block in a PLC. */
  Variable buffer(Variable variable) {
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

  /** Has a stored archive follow a variable to its new name. */
  static void rename(ObjectNode archive, String former, String name) {
    if (archive.has("fileName")) {
      archive.put(
          "fileName",
          new FileName(archive.get("fileName").asText()).withRenamed(former, name).template());
    }
    ArrayNode members =
        archive.get("variables") instanceof ArrayNode listed ? listed : archive.arrayNode();
    for (int i = 0; i < members.size(); i++) {
      if (members.get(i).asText().equals(former)) {
        members.set(i, name);
      } else {
        rename(members.get(i), "name", former, name);
        rename(members.get(i).path("hysteresis"), "value", former, name);
      }
    }
    KEYS.forEach(
        key -> archive.findParents(key).forEach(parent -> rename(parent, key, former, name)));
  }

  static void rename(JsonNode parent, String key, String former, String name) {
    if (parent instanceof ObjectNode object && object.path(key).asText().equals(former)) {
      object.put(key, name);
    }
  }
}
