package org.archivar.web.rest;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.config.schema.ConfigSchema;

/** The schemas of the configuration document. */
@Path("/")
@RequestScoped
public class ConfigSchemaResource {
  @Inject private Services services;
  @Inject private Caller caller;

  @GET
  @Path("config-1.schema.json")
  @Produces({"application/schema+json", MediaType.APPLICATION_JSON + ";qs=0.9"})
  public byte[] json() {
    return services.configuration().schema(caller, ConfigSchema.JSON);
  }

  @GET
  @Path("config-1.xsd")
  @Produces(MediaType.APPLICATION_XML)
  public byte[] xml() {
    return services.configuration().schema(caller, ConfigSchema.XML);
  }
}
