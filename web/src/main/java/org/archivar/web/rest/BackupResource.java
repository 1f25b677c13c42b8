package org.archivar.web.rest;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;

/** A backup as a download. */
@Path("backup")
@RequestScoped
public class BackupResource {
  @Inject private Services services;
  @Inject private Caller caller;

  @GET
  public Response backup() {
    StreamingOutput zip = services.backups().backup(caller)::writeTo;
    return Attachment.of(zip, "application/zip", "archivar-backup.zip");
  }
}
