package org.archivar.ejb.service;

import static java.util.Objects.requireNonNull;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.archivar.connector.api.BrowseEntry;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.Endpoint;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Connection;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.Operation;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.plant.Plcs;
import org.archivar.ejb.plant.Switchboard;
import org.jspecify.annotations.Nullable;

/** How the connections stand, their commands, and a look into their PLCs. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Connections extends Service {
  /** A connection as it is configured, commanded and doing. */
  public record State(Connection connection, Operation operation, Diagnosis diagnosis) {}

  @Inject private Plant plant;
  @Inject private Plcs plcs;
  @Inject private Switchboard switchboard;

  @Needs(Role.VIEWER)
  public List<State> list() {
    Map<String, Connection> configured = plant.historian().configuration().connections();
    return plcs.diagnoses().stream()
        .filter(diagnosis -> configured.containsKey(diagnosis.plc()))
        .map(
            diagnosis ->
                new State(
                    requireNonNull(configured.get(diagnosis.plc())),
                    switchboard.operation(diagnosis.plc()),
                    diagnosis))
        .toList();
  }

  @Needs(Role.VIEWER)
  public State get(String name) {
    return list().stream()
        .filter(state -> state.connection().name().equals(name))
        .findFirst()
        .orElseThrow(() -> Refusal.unknown("there is no connection " + Refusal.quote(name)));
  }

  @Needs(Role.OPERATOR)
  public State command(String name, String label) {
    Operation.Command command = Operation.Command.of(label);
    if (command != Operation.Command.START && command != Operation.Command.STOP) {
      require(Role.ENGINEER);
    }
    plant.command(caller(), name, command);
    return get(name);
  }

  @Needs(Role.ENGINEER)
  public List<BrowseEntry> browse(String connection, @Nullable String parent) {
    return plcs.browse(plant.historian().configuration().connection(connection).name(), parent);
  }

  @Needs(Role.ENGINEER)
  public List<Endpoint> discover(String url) {
    return plcs.discover(url);
  }
}
