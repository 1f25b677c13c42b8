package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Paging;
import org.archivar.core.app.ReadRequest;
import org.archivar.core.app.Services;
import org.archivar.core.export.Export;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.query.QueryKind;
import org.archivar.core.query.SampleCount;
import org.archivar.web.Problem;
import org.jspecify.annotations.Nullable;

/** An archive's samples: in as a push, out as pages or as a file. */
@Path("archives")
@RequestScoped
public class SamplesResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;
  @Context private UriInfo uri;

  @POST
  @Path("{id}/samples")
  @Produces(MediaType.APPLICATION_JSON)
  public JsonNode push(@PathParam("id") String id, InputStream body) throws IOException {
    Push push = services.samples().push(caller, id);
    SampleReader.read(request, body, true, push::add);
    Push.Result result = push.commit();
    return Json.object().put("stored", result.stored()).put("duplicates", result.duplicates());
  }

  @GET
  @Path("{id}/samples")
  @Produces(MediaType.APPLICATION_JSON)
  @Filters({Filter.Scope.TIME, Filter.Scope.LOT, Filter.Scope.SAMPLE})
  public StreamingOutput read(
      @PathParam("id") String id,
      @QueryParam("limit") @Nullable String limit,
      @QueryParam("cursor") @Nullable String cursor)
      throws IOException {
    return JsonPage.ofSamples(
        services.samples().stream(
            caller,
            new ReadRequest(
                id, QueryKind.SAMPLES, SelectionParameters.of(uri), new Paging(limit, cursor))));
  }

  @GET
  @Path("{id}/count")
  @Produces(MediaType.APPLICATION_JSON)
  @Filters({Filter.Scope.TIME, Filter.Scope.LOT, Filter.Scope.SAMPLE})
  public JsonNode count(@PathParam("id") String id, @QueryParam("cursor") @Nullable String cursor)
      throws IOException {
    SampleCount count = services.samples().count(caller, id, SelectionParameters.of(uri), cursor);
    return Json.object()
        .put("samples", count.samples())
        .put("invalid", count.invalid())
        .put("next", count.next() == null ? null : count.next().cursor())
        .set("warnings", JsonPage.view(count.warnings()));
  }

  @GET
  @Path("{id}/states")
  @Produces(MediaType.APPLICATION_JSON)
  public StreamingOutput states(
      @PathParam("id") String id,
      @QueryParam("variable") @Nullable String variable,
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("points") @Nullable String points)
      throws IOException {
    Selection selection =
        Selection.of(List.of(), from, to, null)
            .with(Filter.VARIABLE, variable)
            .with(Filter.POINTS, points);
    return JsonPage.ofSamples(services.samples().states(caller, id, selection));
  }

  @GET
  @Path("{id}/export")
  @Filters({Filter.Scope.TIME, Filter.Scope.LOT, Filter.Scope.SAMPLE, Filter.Scope.AGGREGATE})
  @TakesExportOptions
  public Response export(@PathParam("id") String id, @Context HttpServletResponse response)
      throws IOException {
    Export export = services.samples().export(caller, id, exportRequest());
    StreamingOutput file =
        out ->
            export.stream(
                out, failure -> Problem.of(failure).detail(), warnings -> warn(response, warnings));
    return Attachment.of(file, export.mediaType(), export.name().numbered(1));
  }

  /**
   * Sends the warnings in a header, since a dBase file has no place for them. The container drops a
   * header that comes too late.
   */
  private static void warn(HttpServletResponse response, List<String> warnings) {
    if (!warnings.isEmpty()) {
      String line = String.join("; ", warnings).replaceAll("[^ -~]", "?");
      response.setHeader("Archivar-Warning", line.substring(0, Math.min(2000, line.length())));
    }
  }

  @POST
  @Path("{id}/export")
  @Produces(MediaType.APPLICATION_JSON)
  @Filters({Filter.Scope.TIME, Filter.Scope.LOT, Filter.Scope.SAMPLE, Filter.Scope.AGGREGATE})
  @TakesExportOptions
  public Response exportAsJob(@PathParam("id") String id) throws IOException {
    return JobsResource.accepted(services.jobs().export(caller, id, exportRequest()));
  }

  private ExportRequest exportRequest() {
    ExportOptions options = ExportOptions.NONE;
    for (ExportOption option : ExportFormat.optionKeys()) {
      options = options.with(option, uri.getQueryParameters().getFirst(option.label()));
    }
    return new ExportRequest(SelectionParameters.of(uri), options);
  }
}
