package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.remote.RemoteDirectory;

/** The nodes that this one reads from. */
@Path("remotes")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class RemotesResource {
  @Inject private Services services;
  @Inject private Caller caller;

  @GET
  public JsonNode list() {
    return Json.array(services.remotes().directory(caller).remotes(), view -> view);
  }

  /** The answer of the archive's node to the same request; empty for an archive of this node. */
  static Optional<JsonNode> relay(
      RemoteDirectory directory, String id, String below, UriInfo request) {
    return directory.relay(
        id,
        below,
        request.getQueryParameters().entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, pair -> pair.getValue().get(0))));
  }
}
