package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.archivar.core.ArchiveState;
import org.archivar.core.config.Archive;
import org.archivar.core.query.Position;
import org.archivar.core.query.Query;
import org.archivar.core.sample.Lot;
import org.archivar.ejb.service.Archives;
import org.jspecify.annotations.Nullable;

/** Production lots. */
@Path("lots")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class LotsResource {
  @Inject private Archives archives;

  @GET
  public JsonNode list(
      @QueryParam("archive") List<String> ids,
      @QueryParam("group") @Nullable String group,
      @QueryParam("name") List<String> names,
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("limit") @Nullable String limit,
      @QueryParam("cursor") @Nullable String cursor) {
    int most = Query.limit(limit, 1_000, 100_000);
    Position first = Position.of(cursor);
    Set<String> inGroup =
        archives.list().stream()
            .map(ArchiveState::archive)
            .filter(archive -> group == null || archive.isIn(group))
            .map(Archive::id)
            .collect(Collectors.toSet());
    List<Archives.ArchivedLot> lots =
        archives.lots(ids, from, to).stream()
            .filter(
                each ->
                    inGroup.contains(each.archive())
                        && (names.isEmpty() || names.contains(each.lot().name())))
            .dropWhile(
                each ->
                    each.lot().span().start() < first.time()
                        || (each.lot().span().start() == first.time()
                            && each.lot().id().compareTo(first.variable()) < 0))
            .limit(most + 1L)
            .toList();
    ObjectNode page =
        Json.object()
            .set(
                "lots",
                Json.array(lots.subList(0, Math.min(most, lots.size())), LotsResource::view));
    return page.put(
        "next",
        lots.size() > most
            ? new Position(lots.get(most).lot().span().start(), lots.get(most).lot().id(), 0)
                .cursor()
            : null);
  }

  private static JsonNode view(Archives.ArchivedLot each) {
    Lot lot = each.lot();
    return Json.object()
        .put("archive", each.archive())
        .put("id", lot.id())
        .put("name", lot.name())
        .put("start", Json.time(lot.span().start()))
        .put("end", Json.time(lot.span().end()))
        .set("attributes", Json.MAPPER.valueToTree(lot.attributes()));
  }
}
