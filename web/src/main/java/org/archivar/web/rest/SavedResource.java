package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.config.Section;
import org.archivar.web.HttpRequests;

/**
 * Profiles, templates, saved exports and views. What is read here can be sent back, to this server
 * or another.
 */
@Path("{section: profiles|templates|exports|views}")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class SavedResource {
  @Inject private Services services;
  @Inject private Caller caller;

  @Context private HttpServletRequest request;

  @GET
  public JsonNode list(@PathParam("section") String section) {
    return services.configuration().section(caller, sectionOf(section));
  }

  @POST
  public JsonNode save(@PathParam("section") String section, InputStream body) throws IOException {
    return ConfigResource.view(
        services
            .configuration()
            .save(caller, sectionOf(section), HttpRequests.body(request, body)));
  }

  @DELETE
  public JsonNode remove(
      @PathParam("section") String section, @QueryParam("name") @DefaultValue("") String name) {
    return ConfigResource.view(
        services.configuration().remove(caller, sectionOf(section), name, false));
  }

  private static Section sectionOf(String key) {
    return Section.valueOf(key.toUpperCase(Locale.ROOT));
  }
}
