package org.archivar.web.rest;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import org.archivar.ejb.service.Backups;

/** A backup as a download. */
@Path("backup")
@RequestScoped
public class BackupResource {
  @Inject private Backups backups;

  @GET
  public Response backup() {
    StreamingOutput zip = backups.backup()::writeTo;
    return Attachment.of(zip, "application/zip", "archivar-backup.zip");
  }
}
