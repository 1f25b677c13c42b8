package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.archivar.core.access.Caller;
import org.archivar.core.app.ConnectionService;
import org.archivar.core.app.Services;
import org.archivar.core.catalogue.ConnectionCommand;
import org.archivar.core.plc.ConnectionStatus;
import org.archivar.core.plc.ServerEndpoint;
import org.archivar.web.Labels;
import org.jspecify.annotations.Nullable;

/** The connections to PLCs, and finding servers. */
@Path("/")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class ConnectionsResource {

  @Inject private Services services;
  @Inject private Caller caller;

  @GET
  @Path("connections")
  public JsonNode list() {
    return Json.array(services.connections().list(caller), ConnectionsResource::view);
  }

  @GET
  @Path("connections/{name}")
  public JsonNode get(@PathParam("name") String name) {
    return view(services.connections().get(caller, name));
  }

  @POST
  @Path(
      "connections/{name}/{command:"
          + " start|stop|enable-writes|disable-writes|hardware|static|counting|programmed}")
  public JsonNode command(@PathParam("name") String name, @PathParam("command") String command) {
    return view(services.connections().command(caller, name, ConnectionCommand.of(command)));
  }

  static JsonNode view(ConnectionService.Overview overview) {
    ConnectionStatus status = overview.status();
    ConnectionStatus.Counters counted = status.counters();
    ObjectNode view =
        Json.object()
            .put("name", status.connection())
            .put("driver", overview.connection().driver())
            .put(
                "state",
                status.phase() == ConnectionStatus.Phase.RUNNING
                    ? "connected"
                    : Labels.of(status.phase()))
            .put("mode", overview.state().mode())
            .put("writes", overview.connection().writable() && !overview.state().writesDisabled())
            .put("error", status.error())
            .put("skew", status.skew() == null ? null : status.skew().toString())
            .put("variables", status.variables())
            .set(
                "faults",
                Json.array(
                    status.faults().entrySet(),
                    fault ->
                        Json.object()
                            .put("address", fault.getKey())
                            .put("detail", fault.getValue())));
    if (overview.connection().secondaryUrl() != null) {
      ConnectionStatus.Redundancy pair = status.redundancy();
      view.putObject("pair")
          .put("primaryUp", pair.primaryUp())
          .put("secondaryUp", pair.secondaryUp())
          .put(
              "active",
              pair.primaryActive() ? "primary" : pair.secondaryActive() ? "secondary" : null);
    }
    view.putObject("statistics")
        .put("reads", counted.reads())
        .put("writes", counted.writes())
        .put("errors", counted.errors())
        .put("lastError", counted.lastError())
        .put("lastErrorTime", Json.time(counted.lastErrorTime()))
        .put("shortestUpdate", counted.shortestUpdate())
        .put("meanUpdate", counted.meanUpdate())
        .put("longestUpdate", counted.longestUpdate());
    return view;
  }

  @GET
  @Path("connections/{name}/nodes")
  public JsonNode browse(
      @PathParam("name") String name, @QueryParam("parent") @Nullable String parent) {
    return Json.array(
        services.connections().browse(caller, name, parent),
        node ->
            Json.object()
                .put("name", node.name())
                .put("address", node.address())
                .put("variable", node.variable())
                .put("type", node.type() == null ? null : node.type().name()));
  }

  @GET
  @Path("discover")
  public JsonNode discover(@QueryParam("url") List<String> urls) {
    return Json.array(
        services.connections().discover(caller, urls),
        host ->
            Json.object()
                .put("url", host.url())
                .put("error", host.error())
                .set("endpoints", Json.array(host.endpoints(), ConnectionsResource::view)));
  }

  private static JsonNode view(ServerEndpoint endpoint) {
    return Json.object()
        .put("server", endpoint.server())
        .put("url", endpoint.url())
        .put("security", endpoint.security())
        .put("policy", endpoint.policy())
        .put("certificate", endpoint.fingerprint())
        .set("logins", Json.array(endpoint.logins(), TextNode::valueOf));
  }
}
