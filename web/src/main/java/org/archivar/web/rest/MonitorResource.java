package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.util.RawValue;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Listing;
import org.archivar.core.app.MonitorService;
import org.archivar.core.app.Paging;
import org.archivar.core.app.Services;
import org.archivar.core.audit.AuditChain;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.Role;
import org.archivar.core.health.CheckResult;
import org.archivar.core.health.Vitals;
import org.archivar.core.standby.PairStatus;
import org.archivar.web.Labels;
import org.jspecify.annotations.Nullable;

/** Health, the event log and the audit trail. */
@Path("/")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class MonitorResource {
  @Inject private Services services;
  @Inject private Caller caller;

  /** A caller who has not logged in gets only the status. */
  @GET
  @Path("health")
  public Response health() {
    boolean up = services.monitor().isUp();
    ObjectNode health = Json.object().put("status", up ? "UP" : "DOWN");
    if (caller.has(Role.VIEWER)) {
      MonitorService.Health details = services.monitor().health(caller);
      Vitals vitals = details.vitals();
      health.set("checks", Json.array(details.checks(), MonitorResource::view));
      health.set("warnings", Json.array(details.warnings(), TextNode::valueOf));
      PairStatus pair = vitals.pair();
      if (pair != null) {
        health
            .putObject("pair")
            .put("node", pair.node())
            .put("role", pair.role().label())
            .put("partner", pair.partnerRole() == null ? "away" : pair.partnerRole().label());
      }
      health
          .put("freeBytes", vitals.freeBytes())
          .set(
              "connections",
              Json.array(
                  vitals.tuning() == null ? List.of() : services.connections().list(caller),
                  ConnectionsResource::view));
      health.set(
          "archives",
          Json.array(
              services.archives().list(caller),
              state ->
                  Json.object()
                      .put("id", state.archive().id())
                      .put("state", Labels.state(state))
                      .put("fault", state.fault())));
    }
    return Response.status(up ? 200 : 503).entity(health).build();
  }

  /** A check as MicroProfile Health writes it. */
  private static JsonNode view(CheckResult check) {
    ObjectNode view =
        Json.object().put("name", check.name()).put("status", check.up() ? "UP" : "DOWN");
    check.data().forEach(view.putObject("data")::put);
    return view;
  }

  @POST
  @Path("clock/confirm")
  public void confirmClock() throws IOException {
    services.archives().confirmClockJump(caller);
  }

  @GET
  @Path("events")
  public JsonNode events(
      @QueryParam("limit") @Nullable String limit, @QueryParam("cursor") @Nullable String cursor) {
    return page(
        "events",
        services.monitor().events(caller, new Paging(limit, cursor)),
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
    return page(
        "entries",
        services.monitor().audit(caller, new Paging(limit, cursor)),
        MonitorResource::view);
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
    AuditChain chain = services.monitor().verifyAudit(caller);
    return Json.object()
        .put("intact", chain.faults().isEmpty())
        .put("rows", chain.rows())
        .put("head", chain.head())
        .set("faults", Json.array(chain.faults(), TextNode::valueOf));
  }

  private static <T> JsonNode page(String name, Listing<T> log, Function<T, JsonNode> view) {
    ObjectNode page = Json.object().set(name, Json.array(log.items(), view));
    return page.put("next", log.next());
  }
}
