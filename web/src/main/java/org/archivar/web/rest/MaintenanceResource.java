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
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.web.HttpRequests;
import org.jspecify.annotations.Nullable;

/** Jobs on an archive. */
@Path("archives")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class MaintenanceResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;
  @Context private UriInfo uri;

  @POST
  @Path("{id}/reindex")
  public Response reindex(@PathParam("id") String id) {
    return JobsResource.accepted(services.jobs().reindex(caller, id));
  }

  @POST
  @Path("{id}/recompute")
  public Response recompute(
      @PathParam("id") String id,
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to) {
    return JobsResource.accepted(
        services.jobs().recompute(caller, id, Selection.of(List.of(), from, to, null)));
  }

  @POST
  @Path("{id}/export/sql")
  @Filters({Filter.Scope.TIME, Filter.Scope.LOT, Filter.Scope.SAMPLE, Filter.Scope.AGGREGATE})
  public Response exportToSql(@PathParam("id") String id, InputStream body) throws IOException {
    return JobsResource.accepted(
        services
            .jobs()
            .exportToSql(
                caller, id, SelectionParameters.of(uri), HttpRequests.body(request, body)));
  }
}
