package org.archivar.core.config;

import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import org.archivar.core.Refusal;

/** A checked configuration. The maps are by name or id, in the order of the document. */
public record Configuration(
    String project,
    Duration flushInterval,
    Duration maxFuture,
    ZoneId zone,
    Map<String, Connection> connections,
    Map<String, Variable> variables,
    Map<String, Archive> archives) {

  public Archive archive(String id) {
    Archive archive = archives.get(id);
    if (archive == null) {
      throw Refusal.unknown(
          "there is no archive "
              + Refusal.quote(id)
              + (archives.isEmpty()
                  ? "; none is configured yet"
                  : "; the archives are " + String.join(", ", archives.keySet())));
    }
    return archive;
  }

  public Variable variable(String name) {
    Variable variable = variables.get(name);
    if (variable == null) {
      throw Refusal.unknown(
          "there is no variable " + Refusal.quote(name) + "; names are case-sensitive");
    }
    return variable;
  }

  public Connection connection(String name) {
    Connection connection = connections.get(name);
    if (connection == null) {
      throw Refusal.unknown("there is no connection " + Refusal.quote(name));
    }
    return connection;
  }
}
