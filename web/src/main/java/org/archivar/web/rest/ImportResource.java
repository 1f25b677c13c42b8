package org.archivar.web.rest;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.archivar.core.access.Caller;
import org.archivar.core.app.ImportRequest;
import org.archivar.core.app.Services;
import org.archivar.core.base.Refusal;
import org.archivar.core.importing.ImportOptions;
import org.archivar.web.HttpRequests;
import org.jspecify.annotations.Nullable;

/** Import of history. A file is known by its content, whatever type it is sent as. */
@Path("archives/{id}/import")
@RequestScoped
public class ImportResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;

  @POST
  @Produces(MediaType.APPLICATION_JSON)
  public Response importFile(
      @PathParam("id") String id,
      @QueryParam("zone") @Nullable String zone,
      @QueryParam("create") @Nullable String create,
      @QueryParam("dryRun") @Nullable String dryRun,
      @QueryParam("skipBad") @Nullable String skipBad,
      @QueryParam("async") @Nullable String async,
      @QueryParam("lotColumn") @Nullable String lotColumn,
      @QueryParam("timeColumn") List<String> timeColumns,
      @QueryParam("ignore") List<String> ignore,
      @QueryParam("variable") @Nullable String variable,
      @QueryParam("dateOrder") @Nullable String dateOrder,
      @QueryParam("decimal") @Nullable String decimal,
      @QueryParam("timeUnit") @Nullable String timeUnit,
      @QueryParam("repeatedHour") @Nullable String repeatedHour,
      @QueryParam("encoding") @Nullable String encoding,
      @QueryParam("sheet") @Nullable String sheet,
      InputStream body)
      throws IOException {
    ImportOptions options =
        new ImportOptions(
            zone,
            Json.flag("create", create),
            Json.flag("skipBad", skipBad),
            lotColumn,
            timeColumns,
            ignore,
            variable,
            dateOrder,
            decimal,
            timeUnit,
            repeatedHour,
            encoding,
            sheet);
    if (String.valueOf(request.getContentType()).startsWith("multipart/")) {
      throw Refusal.invalid(
          "send the file itself as the body, as curl --data-binary does, not a form");
    }
    ImportRequest file = new ImportRequest(id, options, HttpRequests.body(request, body));
    boolean asJob = Json.flag("async", async);
    if (Json.flag("dryRun", dryRun)) {
      if (asJob) {
        throw Refusal.invalid("a dry run is answered at once; leave out async");
      }
      return Response.ok(services.imports().preview(caller, file)).build();
    }
    if (!asJob) {
      return Response.ok(services.imports().store(caller, file)).build();
    }
    return JobsResource.accepted(services.imports().start(caller, file));
  }
}
