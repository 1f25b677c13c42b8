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
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.Endpoint;
import org.archivar.core.base.Refusal;
import org.archivar.ejb.access.Refused;
import org.archivar.ejb.service.Connections;
import org.archivar.web.Labels;
import org.jspecify.annotations.Nullable;

/** The connections to PLCs, and finding servers. */
@Path("/")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class ConnectionsResource {
  private static final int MAX_HOSTS = 16;

  @Inject private Connections connections;

  @GET
  @Path("connections")
  public JsonNode list() {
    return Json.array(connections.list(), ConnectionsResource::view);
  }

  @GET
  @Path("connections/{name}")
  public JsonNode get(@PathParam("name") String name) {
    return view(connections.get(name));
  }

  @POST
  @Path(
      "connections/{name}/{command:"
          + " start|stop|enable-writes|disable-writes|hardware|static|counting|programmed}")
  public JsonNode command(@PathParam("name") String name, @PathParam("command") String command) {
    return view(connections.command(name, command));
  }

  static JsonNode view(Connections.State state) {
    Diagnosis link = state.diagnosis();
    Diagnosis.Statistics counted = link.statistics();
    ObjectNode view =
        Json.object()
            .put("name", link.plc())
            .put("driver", state.connection().driver())
            .put(
                "state",
                link.state() == Diagnosis.State.RUNNING ? "connected" : Labels.of(link.state()))
            .put("mode", state.operation().mode())
            .put("writes", state.connection().writable() && !state.operation().writesDisabled())
            .put("error", link.error())
            .put("skew", link.skew() == null ? null : link.skew().toString())
            .put("variables", link.points())
            .set(
                "faults",
                Json.array(
                    link.faults().entrySet(),
                    fault ->
                        Json.object()
                            .put("address", fault.getKey())
                            .put("detail", fault.getValue())));
    if (state.connection().secondaryUrl() != null) {
      view.putObject("pair")
          .put("primaryUp", (link.pairStatus() & 1) != 0)
          .put("secondaryUp", (link.pairStatus() & 2) != 0)
          .put(
              "active",
              (link.pairStatus() & 4) != 0
                  ? "primary"
                  : (link.pairStatus() & 8) != 0 ? "secondary" : null);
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
        connections.browse(name, parent),
        node ->
            Json.object()
                .put("name", node.name())
                .put("address", node.address())
                .put("variable", node.variable())
                .put("type", node.type() == null ? null : node.type().name()));
  }

  /** A host that does not answer is reported in its place, and costs the others nothing. */
  @GET
  @Path("discover")
  public JsonNode discover(@QueryParam("url") List<String> urls) {
    if (urls.isEmpty() || urls.size() > MAX_HOSTS) {
      throw Refusal.invalid(
          "name 1 to " + MAX_HOSTS + " hosts or discovery servers, each as a parameter url");
    }
    return Json.array(
        urls,
        url -> {
          ObjectNode host = Json.object().put("url", url).putNull("error");
          try {
            return host.set(
                "endpoints", Json.array(connections.discover(url), ConnectionsResource::view));
          } catch (Refused refused) {
            if (refused.refusal().reason() == Refusal.Reason.FORBIDDEN) {
              throw refused;
            }
            return host.put("error", refused.refusal().getMessage())
                .set("endpoints", Json.MAPPER.createArrayNode());
          }
        });
  }

  private static JsonNode view(Endpoint endpoint) {
    return Json.object()
        .put("server", endpoint.server())
        .put("url", endpoint.url())
        .put("security", endpoint.security())
        .put("policy", endpoint.policy())
        .put("certificate", endpoint.fingerprint())
        .set("logins", Json.array(endpoint.logins(), TextNode::valueOf));
  }
}
