package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.archivar.core.access.Caller;
import org.archivar.core.app.CascadeRequest;
import org.archivar.core.app.Paging;
import org.archivar.core.app.ReadRequest;
import org.archivar.core.app.Services;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.query.QueryKind;
import org.archivar.web.HttpRequests;
import org.jspecify.annotations.Nullable;

/** Figures of an archive, corrections to it, and the cascades on it. */
@Path("archives")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class AnalysisResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;
  @Context private UriInfo uri;

  @GET
  @Path("{id}/aggregates")
  @Filters({Filter.Scope.TIME, Filter.Scope.LOT, Filter.Scope.SAMPLE, Filter.Scope.AGGREGATE})
  public StreamingOutput aggregates(
      @PathParam("id") String id,
      @QueryParam("limit") @Nullable String limit,
      @QueryParam("cursor") @Nullable String cursor)
      throws IOException {
    return JsonPage.ofSamples(
        services.samples().stream(
            caller,
            new ReadRequest(
                id, QueryKind.AGGREGATES, SelectionParameters.of(uri), new Paging(limit, cursor))));
  }

  @POST
  @Path("{id}/corrections")
  public JsonNode correct(@PathParam("id") String id, InputStream body) throws IOException {
    return Json.object()
        .put(
            "samples",
            services.corrections().correct(caller, id, HttpRequests.body(request, body)));
  }

  @GET
  @Path("{id}/corrections")
  public JsonNode correctionsOf(
      @PathParam("id") String id,
      @QueryParam("variable") @DefaultValue("") String variable,
      @QueryParam("time") @DefaultValue("") String time)
      throws IOException {
    Optional<JsonNode> remote =
        RemotesResource.relay(services.remotes().directory(caller), id, "/corrections", uri);
    if (remote.isPresent()) {
      return remote.get();
    }
    return Json.array(
        services.corrections().stepsOf(caller, id, variable, time),
        step ->
            MonitorResource.view(step.entry())
                .<ObjectNode>set("before", step.before())
                .set("after", step.after()));
  }

  @GET
  @Path("{id}/annotations")
  @Filters({Filter.Scope.TIME, Filter.Scope.LOT})
  public StreamingOutput annotations(
      @PathParam("id") String id,
      @QueryParam("variable") List<String> variables,
      @QueryParam("limit") @Nullable String limit,
      @QueryParam("cursor") @Nullable String cursor)
      throws IOException {
    Selection selection = SelectionParameters.of(uri).with(Filter.VARIABLE, variables);
    return new JsonPage(
        "annotations",
        services.samples().stream(
            caller,
            new ReadRequest(id, QueryKind.ANNOTATIONS, selection, new Paging(limit, cursor))),
        json ->
            (series, notes, row) ->
                json.writeTree(
                    Json.object()
                        .put("variable", series.variable())
                        .put("time", Json.time(notes.time(row)))
                        .setAll((ObjectNode) Json.MAPPER.readTree(notes.text(row)))));
  }

  @POST
  @Path("{id}/cascade")
  public JsonNode applyTemplate(
      @PathParam("id") String id, @QueryParam("dryRun") @Nullable String dryRun, InputStream in)
      throws IOException {
    SmallBody body = new SmallBody(request, in, "template", "ids", "functions");
    return ConfigResource.view(
        services
            .configuration()
            .addCascade(
                caller,
                new CascadeRequest(
                    id,
                    body.required("template"),
                    body.list("ids"),
                    body.list("functions"),
                    Json.flag("dryRun", dryRun))));
  }
}
