package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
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
import org.archivar.core.app.Services;
import org.archivar.core.app.SymbolRequest;
import org.archivar.core.app.SymbolService;
import org.archivar.core.app.VariableListRequest;
import org.archivar.core.symbols.Preview;
import org.archivar.core.symbols.lists.ListFormat;
import org.archivar.web.HttpRequests;
import org.archivar.web.Labels;
import org.jspecify.annotations.Nullable;

/**
 * Symbol import and variable lists. A file is known by its content, whatever type it is sent as.
 */
@Path("/")
@RequestScoped
public class SymbolsResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;

  @POST
  @Path("connections/{name}/symbols")
  @Produces(MediaType.APPLICATION_JSON)
  public JsonNode importSymbols(
      @PathParam("name") String name,
      @QueryParam("filter") List<String> filters,
      @QueryParam("parent") @Nullable String parent,
      @QueryParam("addressPrefix") @Nullable String addressPrefix,
      @QueryParam("removeObsolete") @Nullable String removeObsolete,
      @QueryParam("dryRun") @Nullable String dryRun,
      InputStream body)
      throws IOException {
    Preview preview =
        services
            .symbols()
            .importSymbols(
                caller,
                new SymbolRequest(
                    name,
                    HttpRequests.body(request, body),
                    filters,
                    parent,
                    addressPrefix,
                    Json.flag("removeObsolete", removeObsolete),
                    Json.flag("dryRun", dryRun)));
    ObjectNode answer = Json.object();
    answer.set("variables", Json.array(preview.variables(), SymbolsResource::view));
    answer.set(
        "skipped",
        Json.array(
            preview.skipped(),
            symbol ->
                Json.object()
                    .put("name", symbol.name())
                    .put("address", symbol.address())
                    .put("reason", symbol.skipped())));
    return answer.set("obsolete", Json.array(preview.obsolete(), SymbolsResource::view));
  }

  private static JsonNode view(Preview.Entry variable) {
    return Json.object()
        .put("name", variable.name())
        .put("address", variable.address())
        .put("type", variable.type().name())
        .put("state", Labels.of(variable.state()));
  }

  @GET
  @Path("variables")
  public Response exportList(
      @QueryParam("format") @DefaultValue("csv") String formatName,
      @QueryParam("filter") List<String> filters) {
    ListFormat format = ListFormat.named(formatName);
    return Attachment.of(
        services.symbols().exportList(caller, format, filters),
        format.mediaType(),
        "vars." + format.extension());
  }

  @POST
  @Path("variables")
  @Produces(MediaType.APPLICATION_JSON)
  public JsonNode importList(
      @QueryParam("encoding") @Nullable String encoding,
      @QueryParam("connection") @Nullable String connection,
      @QueryParam("dryRun") @Nullable String dryRun,
      InputStream body)
      throws IOException {
    SymbolService.ListResult result =
        services
            .symbols()
            .importList(
                caller,
                new VariableListRequest(
                    HttpRequests.body(request, body),
                    encoding,
                    connection,
                    Json.flag("dryRun", dryRun)));
    return ConfigResource.view(result.changes())
        .set("ignoredColumns", Json.array(result.ignoredColumns(), TextNode::valueOf));
  }
}
