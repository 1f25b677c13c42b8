package org.archivar.web.rest;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;

/** Runs a saved export. */
@Path("exports/run")
@RequestScoped
public class SavedExportResource {
  @Inject private Services services;
  @Inject private Caller caller;

  @POST
  @Produces(MediaType.APPLICATION_JSON)
  public Response run(@QueryParam("name") @DefaultValue("") String name) throws IOException {
    return JobsResource.accepted(services.jobs().runSavedExport(caller, name));
  }
}
