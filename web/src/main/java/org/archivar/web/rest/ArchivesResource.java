package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Paging;
import org.archivar.core.app.Services;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Selection;
import org.archivar.core.plant.ArchiveCommand;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.store.CycleInfo;
import org.archivar.web.Labels;
import org.jspecify.annotations.Nullable;

/** Archives: their states, their commands and their cycles. */
@Path("archives")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class ArchivesResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;
  @Context private UriInfo uri;

  @GET
  public JsonNode list(
      @QueryParam("group") @Nullable String group,
      @QueryParam("brief") @Nullable String brief,
      @QueryParam("local") @Nullable String local) {
    boolean withVariables = !Json.flag("brief", brief);
    return Json.array(
            services.archives().list(caller).stream()
                .filter(state -> group == null || state.archive().isIn(group))
                .toList(),
            state -> view(state, withVariables))
        .addAll(
            Json.flag("local", local)
                ? List.of()
                : services.remotes().directory(caller).archives(group, !withVariables));
  }

  @GET
  @Path("{id}/usage")
  public JsonNode usage(@PathParam("id") String id) {
    return RemotesResource.relay(services.remotes().directory(caller), id, "/usage", uri)
        .orElseGet(() -> Json.MAPPER.valueToTree(services.archives().usage(caller, id)));
  }

  @GET
  @Path("{id}")
  public JsonNode get(@PathParam("id") String id) {
    return RemotesResource.relay(services.remotes().directory(caller), id, "", uri)
        .orElseGet(() -> view(services.archives().get(caller, id)));
  }

  @POST
  @Path("{id}/start")
  public JsonNode start(@PathParam("id") String id, InputStream in) throws IOException {
    SmallBody body = new SmallBody(request, in, "lot", "attributes");
    return execute(ArchiveCommand.start(id, body.optional("lot"), body.pairs("attributes")));
  }

  @POST
  @Path("{id}/stop")
  public JsonNode stop(@PathParam("id") String id) {
    return execute(ArchiveCommand.stop(id));
  }

  @POST
  @Path("{id}/rollover")
  public JsonNode rollover(@PathParam("id") String id) {
    return execute(ArchiveCommand.rollover(id));
  }

  @POST
  @Path("{id}/sample")
  public JsonNode sample(@PathParam("id") String id) {
    return execute(ArchiveCommand.sample(id));
  }

  @PUT
  @Path("{id}/lot")
  public JsonNode setLotAttributes(@PathParam("id") String id, InputStream in) throws IOException {
    return execute(
        ArchiveCommand.setLotAttributes(
            id, new SmallBody(request, in, "attributes").pairs("attributes")));
  }

  @DELETE
  @Path("{id}/history")
  public Response purge(
      @PathParam("id") String id, @QueryParam("variable") @Nullable String variable)
      throws IOException {
    Response.ResponseBuilder done = Response.noContent();
    services
        .archives()
        .purge(caller, id, variable)
        .ifPresent(warning -> done.header("Archivar-Warning", warning.replaceAll("[^ -~]", "?")));
    return done.build();
  }

  @GET
  @Path("{id}/cycles")
  public JsonNode cycles(
      @PathParam("id") String id,
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("limit") @Nullable String limit,
      @QueryParam("readBack") @Nullable String readBack,
      @QueryParam("cursor") @Nullable String cursor)
      throws IOException {
    Optional<JsonNode> remote =
        RemotesResource.relay(services.remotes().directory(caller), id, "/cycles", uri);
    if (remote.isPresent()) {
      return remote.get();
    }
    Selection selection = Selection.of(List.of(), from, to, null).with(Filter.READ_BACK, readBack);
    return JsonPage.of(
        "cycles",
        services.archives().cycles(caller, id, selection, new Paging(limit, cursor)),
        ArchivesResource::view);
  }

  private JsonNode execute(ArchiveCommand command) {
    return view(services.archives().execute(caller, command));
  }

  private static JsonNode view(CycleInfo cycle) {
    return Json.object()
        .put("start", Json.time(cycle.span().start()))
        .put("end", Json.time(cycle.span().end()))
        .put("state", cycle.open() ? "open" : "closed")
        .put("samples", cycle.samples())
        .put("bytes", cycle.bytes())
        .put("location", cycle.location())
        .put("file", cycle.file() == null ? null : cycle.file().toString());
  }

  private static JsonNode view(ArchiveState state) {
    return view(state, true);
  }

  private static JsonNode view(ArchiveState state, boolean withVariables) {
    Archive archive = state.archive();
    ObjectNode json =
        Json.object()
            .put("id", archive.id())
            .put("name", archive.name())
            .put("state", Labels.state(state))
            .put("start", archive.autoStart() ? "auto" : "manual")
            .put("mode", archive.recording().mode())
            .put("zone", archive.zone().getId())
            .put("since", Json.time(state.since()))
            .put("lot", state.lot() == null ? null : state.lot().name())
            .put(
                "source",
                archive.recording().aggregation().map(Recording.Aggregation::source).orElse(null))
            .put("fault", state.fault());
    json.set(
        "attributes",
        Json.MAPPER.valueToTree(state.lot() == null ? Map.of() : state.lot().attributes()));
    json.set("groups", Json.array(archive.groups(), TextNode::valueOf));
    return json.set(
        "variables",
        Json.array(
            withVariables ? archive.variables() : List.of(),
            variable -> TextNode.valueOf(variable.name())));
  }
}
