package org.archivar.core.app;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.archivar.core.access.Caller;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.ConnectionCommand;
import org.archivar.core.catalogue.ConnectionState;
import org.archivar.core.catalogue.Role;
import org.archivar.core.model.Connection;
import org.archivar.core.plant.ConnectionControl;
import org.archivar.core.plant.Plant;
import org.archivar.core.plc.ConnectionStatus;
import org.archivar.core.plc.PlcNode;
import org.archivar.core.plc.Plcs;
import org.archivar.core.plc.ServerEndpoint;
import org.jspecify.annotations.Nullable;

/** The connections to PLCs: how they are doing, their commands, and a look into their PLCs. */
public final class ConnectionService {
  private static final int MAX_HOSTS = 16;

  /** A connection as it is configured, as it is commanded, and as it is doing. */
  public record Overview(Connection connection, ConnectionState state, ConnectionStatus status) {}

  /** The endpoints that a host offers, or why it has not told. */
  public record Discovery(String url, @Nullable String error, List<ServerEndpoint> endpoints) {}

  private final Plant plant;
  private final Catalogue catalogue;
  private final Plcs plcs;
  private final ConnectionControl control;

  public ConnectionService(Plant plant, Catalogue catalogue, Plcs plcs, ConnectionControl control) {
    this.plant = plant;
    this.catalogue = catalogue;
    this.plcs = plcs;
    this.control = control;
  }

  /** The configured connections. Unlike {@link #list}, this does not need the adapter. */
  public Map<String, Connection> configured(Caller caller) {
    caller.require(Role.VIEWER);
    return plant.configuration().connections();
  }

  public List<Overview> list(Caller caller) {
    Map<String, Connection> configured = configured(caller);
    return plcs.statuses().stream()
        .filter(status -> configured.containsKey(status.connection()))
        .map(
            status ->
                new Overview(
                    requireNonNull(configured.get(status.connection())),
                    control.state(status.connection()),
                    status))
        .toList();
  }

  public Overview get(Caller caller, String name) {
    return list(caller).stream()
        .filter(each -> each.connection().name().equals(name))
        .findFirst()
        .orElseThrow(() -> Refusal.unknown("there is no connection " + Refusal.quote(name)));
  }

  /** An operator may start and stop a connection. All other commands take an engineer. */
  public Overview command(Caller caller, String name, ConnectionCommand command) {
    caller.require(
        command == ConnectionCommand.START || command == ConnectionCommand.STOP
            ? Role.OPERATOR
            : Role.ENGINEER);
    control.command(caller.name(), name, command);
    catalogue.awaitPartner();
    return get(caller, name);
  }

  public List<PlcNode> browse(Caller caller, String connection, @Nullable String parent) {
    caller.require(Role.ENGINEER);
    return plcs.browse(plant.configuration().connection(connection).name(), parent);
  }

  /**
   * Asks hosts for their OPC UA endpoints. A host that does not answer is reported in its place.
   */
  public List<Discovery> discover(Caller caller, List<String> urls) {
    caller.require(Role.ENGINEER);
    if (urls.isEmpty() || urls.size() > MAX_HOSTS) {
      throw Refusal.invalid(
          "name 1 to " + MAX_HOSTS + " hosts or discovery servers, each as a parameter url");
    }
    return urls.stream().map(this::discover).toList();
  }

  private Discovery discover(String url) {
    try {
      return new Discovery(url, null, plcs.discover(url));
    } catch (Refusal refusal) {
      return new Discovery(url, refusal.getMessage(), List.of());
    }
  }
}
