package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.List;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Paging;
import org.archivar.core.app.Services;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.query.FoundLot;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/** Production lots. */
@Path("lots")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class LotsResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private UriInfo uri;

  @GET
  @Filters({Filter.Scope.TIME, Filter.Scope.LOT})
  public JsonNode list(
      @QueryParam("archive") List<String> ids,
      @QueryParam("name") List<String> names,
      @QueryParam("limit") @Nullable String limit,
      @QueryParam("cursor") @Nullable String cursor)
      throws IOException {
    Selection selection =
        SelectionParameters.of(uri).plus(Filter.LOT_ARCHIVE, ids).plus(Filter.LOT, names);
    return JsonPage.of(
        "lots",
        services.samples().lots(caller, selection, new Paging(limit, cursor)),
        LotsResource::view);
  }

  private static JsonNode view(FoundLot found) {
    Lot lot = found.lot();
    ObjectNode view =
        Json.object()
            .put("archive", found.archives().get(0))
            .put("id", lot.id())
            .put("name", lot.name())
            .put("start", Json.time(found.span().start()))
            .put("end", Json.time(found.span().end()))
            .put("running", lot.isRunning())
            .set("attributes", Json.MAPPER.valueToTree(lot.attributes()));
    return view.set("archives", Json.array(found.archives(), TextNode::valueOf));
  }
}
