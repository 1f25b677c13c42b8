package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.net.URI;
import org.archivar.core.access.Caller;
import org.archivar.core.app.JobService;
import org.archivar.core.app.Services;
import org.archivar.core.catalogue.Job;
import org.archivar.web.Labels;

/** Batch jobs and their files. */
@Path("jobs")
@RequestScoped
public class JobsResource {
  @Inject private Services services;
  @Inject private Caller caller;

  @GET
  @Produces(MediaType.APPLICATION_JSON)
  public JsonNode list() {
    return Json.array(services.jobs().list(caller), JobsResource::view);
  }

  @GET
  @Path("{id}")
  @Produces(MediaType.APPLICATION_JSON)
  public JsonNode get(@PathParam("id") String id) {
    return view(services.jobs().get(caller, id));
  }

  @GET
  @Path("{id}/file")
  public Response download(@PathParam("id") String id) throws IOException {
    JobService.Download download = services.jobs().download(caller, id);
    return Attachment.of(download.file().toFile(), download.mediaType(), download.name());
  }

  @POST
  @Path("{id}/stop")
  @Produces(MediaType.APPLICATION_JSON)
  public JsonNode stop(@PathParam("id") String id) {
    return view(services.jobs().stop(caller, id));
  }

  @POST
  @Path("{id}/resume")
  @Produces(MediaType.APPLICATION_JSON)
  public JsonNode resume(@PathParam("id") String id) {
    return view(services.jobs().resume(caller, id));
  }

  @DELETE
  @Path("{id}")
  public void delete(@PathParam("id") String id) throws IOException {
    services.jobs().delete(caller, id);
  }

  static Response accepted(Job job) {
    return Response.accepted(view(job)).location(URI.create("jobs/" + job.id())).build();
  }

  static JsonNode view(Job job) {
    return Json.object()
        .put("id", job.id())
        .put("kind", job.kind())
        .put("archive", job.archive())
        .put("state", Labels.of(job.state()))
        .put("created", Json.time(job.created()))
        .put("samples", job.samples())
        .put("progress", job.progress())
        .put("file", job.file())
        .put("message", job.message())
        .putRawValue("result", new RawValue(String.valueOf(job.result())));
  }
}
