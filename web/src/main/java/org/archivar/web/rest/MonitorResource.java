package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.util.RawValue;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.archivar.core.audit.AuditChain;
import org.archivar.core.base.Refusal;
import org.archivar.core.query.SampleQuery;
import org.archivar.ejb.admin.Checks;
import org.archivar.ejb.admin.Vitals;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.pair.Standing;
import org.archivar.ejb.service.Archives;
import org.archivar.ejb.service.Connections;
import org.archivar.ejb.service.Liveness;
import org.archivar.ejb.service.Maintenance;
import org.archivar.ejb.service.Monitor;
import org.archivar.web.Labels;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.jspecify.annotations.Nullable;

/** Health, the event log and the audit trail. */
@Path("/")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class MonitorResource {
  @Inject private Liveness liveness;
  @Inject private Monitor monitor;
  @Inject private Maintenance maintenance;
  @Inject private Archives archives;
  @Inject private Connections connections;
  @Context private HttpServletRequest request;

  /** Without a login, only the status. */
  @GET
  @Path("health")
  public Response health() {
    boolean up = liveness.isUp();
    ObjectNode health = Json.object().put("status", up ? "UP" : "DOWN");
    if (request.getRemoteUser() != null) {
      Vitals vitals = monitor.vitals();
      health.set("checks", Json.array(Checks.of(vitals), MonitorResource::view));
      health.set("warnings", Json.array(maintenance.warnings(), TextNode::valueOf));
      vitals.storage().warnings().forEach(health.withArray("warnings")::add);
      Standing pair = vitals.pair();
      if (pair != null) {
        health
            .putObject("pair")
            .put("node", pair.node())
            .put("role", pair.role().label())
            .put("partner", pair.partnerRole() == null ? "away" : pair.partnerRole().label());
        pair.warnings().forEach(health.withArray("warnings")::add);
      }
      health
          .put("freeBytes", vitals.freeBytes())
          .set(
              "connections",
              Json.array(
                  vitals.tuning() == null ? List.of() : connections.list(),
                  ConnectionsResource::view));
      health.set(
          "archives",
          Json.array(
              archives.list(),
              state ->
                  Json.object()
                      .put("id", state.archive().id())
                      .put("state", Labels.state(state))
                      .put("fault", state.fault())));
    }
    return Response.status(up ? 200 : 503).entity(health).build();
  }

  /** As MicroProfile Health writes it. */
  private static JsonNode view(HealthCheckResponse check) {
    ObjectNode view =
        Json.object().put("name", check.getName()).put("status", check.getStatus().name());
    ObjectNode data = view.putObject("data");
    new TreeMap<>(check.getData().orElse(Map.of()))
        .forEach((key, value) -> data.put(key, ((Number) value).longValue()));
    return view;
  }

  @POST
  @Path("clock/confirm")
  public void confirmClock() throws IOException {
    maintenance.confirmClock();
  }

  @GET
  @Path("events")
  public JsonNode events(
      @QueryParam("limit") @Nullable String limit, @QueryParam("cursor") @Nullable String cursor) {
    return page(
        "events",
        limit,
        cursor,
        monitor::events,
        event ->
            Json.object()
                .put("id", event.id())
                .put("time", Json.time(event.time()))
                .put("severity", Labels.of(event.severity()))
                .put("kind", event.kind())
                .put("source", event.source())
                .put("message", event.message()));
  }

  @GET
  @Path("audit")
  public JsonNode audit(
      @QueryParam("limit") @Nullable String limit, @QueryParam("cursor") @Nullable String cursor) {
    return page("entries", limit, cursor, monitor::audit, MonitorResource::view);
  }

  static ObjectNode view(AuditEntry entry) {
    return Json.object()
        .put("id", entry.id())
        .put("time", Json.time(entry.time()))
        .put("user", entry.actor())
        .put("action", entry.action())
        .put("subject", entry.subject())
        .put("reason", entry.reason())
        .putRawValue("before", new RawValue(String.valueOf(entry.before())))
        .putRawValue("after", new RawValue(String.valueOf(entry.after())))
        .put("hash", entry.hash());
  }

  @GET
  @Path("audit/verify")
  public JsonNode verifyAudit() {
    AuditChain chain = monitor.verifyAudit();
    return Json.object()
        .put("intact", chain.faults().isEmpty())
        .put("rows", chain.rows())
        .put("head", chain.head())
        .set("faults", Json.array(chain.faults(), TextNode::valueOf));
  }

  /** A page of a log, newest first. Its cursor is the id of the last row of the page before. */
  private static <T> JsonNode page(
      String name,
      @Nullable String limit,
      @Nullable String cursor,
      BiFunction<Long, Integer, List<T>> log,
      Function<T, JsonNode> view) {
    if (cursor != null && !cursor.matches("\\d{1,18}")) {
      throw Refusal.invalid("pass 'next' of the page before as the cursor, unchanged");
    }
    int most = SampleQuery.limit(limit, 100, 10_000);
    ArrayNode rows =
        Json.array(
            log.apply(cursor == null ? Long.MAX_VALUE : Long.parseLong(cursor), most + 1), view);
    boolean more = rows.remove(most) != null;
    ObjectNode page = Json.object().set(name, rows);
    return page.put("next", more ? rows.get(most - 1).get("id").asText() : null);
  }
}
