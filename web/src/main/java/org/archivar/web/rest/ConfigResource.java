package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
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
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.Section;
import org.archivar.core.config.syntax.DocumentFormat;
import org.archivar.web.HttpRequests;
import org.jspecify.annotations.Nullable;

/** The configuration document. */
@Path("config")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class ConfigResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;

  /** The document in the format that is named, or else in the format that the client prefers. */
  @GET
  @Produces(MediaType.WILDCARD)
  public Response get(@QueryParam("format") @Nullable String name, @Context HttpHeaders headers)
      throws IOException {
    DocumentFormat format = name == null ? preferred(headers) : DocumentFormat.named(name);
    return Response.ok(format.write(services.configuration().document(caller)), format.mediaType())
        .header(HttpHeaders.VARY, HttpHeaders.ACCEPT)
        .build();
  }

  /** Only the first choice counts, since browsers list XML among what they would also take. */
  private static DocumentFormat preferred(HttpHeaders headers) {
    String subtype = headers.getAcceptableMediaTypes().get(0).getSubtype().toLowerCase(Locale.ROOT);
    return switch (subtype) {
      case "yaml", "x-yaml" -> DocumentFormat.YAML;
      case "xml" -> DocumentFormat.XML;
      default -> DocumentFormat.JSON;
    };
  }

  @POST
  public JsonNode merge(
      @QueryParam("dryRun") @Nullable String dryRun,
      @QueryParam("details") @Nullable String details,
      InputStream body)
      throws IOException {
    boolean detailed = Json.flag("details", details);
    List<ConfigDocument.Change> changes =
        services
            .configuration()
            .merge(caller, HttpRequests.body(request, body), Json.flag("dryRun", dryRun));
    return detailed
        ? Json.object()
            .set(
                "changes",
                Json.array(
                    changes,
                    change ->
                        view(change)
                            .<ObjectNode>set("before", change.before())
                            .set("after", change.after())))
        : view(changes);
  }

  @GET
  @Path("archive-ids")
  public JsonNode takenIds() throws IOException {
    return Json.array(services.configuration().takenIds(caller), TextNode::valueOf);
  }

  @GET
  @Path("{section: connections|variables|archives|remotes}")
  public JsonNode entry(
      @PathParam("section") String section, @QueryParam("name") @DefaultValue("") String name) {
    return services
        .configuration()
        .entry(caller, Section.valueOf(section.toUpperCase(Locale.ROOT)), name);
  }

  /**
   * The name is a parameter, since it may hold slashes and dots, which do not survive in a path.
   */
  @DELETE
  @Path("{section: connections|variables|archives|remotes}")
  public JsonNode remove(
      @PathParam("section") String section,
      @QueryParam("name") @DefaultValue("") String name,
      @QueryParam("dryRun") @Nullable String dryRun) {
    return view(
        services
            .configuration()
            .remove(
                caller,
                Section.valueOf(section.toUpperCase(Locale.ROOT)),
                name,
                Json.flag("dryRun", dryRun)));
  }

  static ObjectNode view(List<ConfigDocument.Change> changes) {
    return Json.object().set("changes", Json.array(changes, ConfigResource::view));
  }

  private static ObjectNode view(ConfigDocument.Change change) {
    return Json.object()
        .put("action", change.action())
        .put("kind", change.kind())
        .put("name", change.name());
  }
}
