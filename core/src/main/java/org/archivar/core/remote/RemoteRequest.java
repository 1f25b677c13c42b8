package org.archivar.core.remote;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.archivar.core.model.Selection;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.QueryKind;
import org.jspecify.annotations.Nullable;

/**
 * What one node asks another, in the ids of the one that answers. A selection has the filters of
 * its profile, which the other node does not know.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "ask")
@JsonSubTypes({
  @JsonSubTypes.Type(value = RemoteRequest.Rows.class, name = "rows"),
  @JsonSubTypes.Type(value = RemoteRequest.Tally.class, name = "count"),
  @JsonSubTypes.Type(value = RemoteRequest.ExportHeading.class, name = "exportHeading"),
  @JsonSubTypes.Type(value = RemoteRequest.ExportRows.class, name = "exportRows"),
  @JsonSubTypes.Type(value = RemoteRequest.Lots.class, name = "lots")
})
sealed interface RemoteRequest {
  /**
   * A selection of one archive.
   *
   * @param ownFunctions false if its functions come from a profile, which may be meant for figures
   *     too
   * @param lots those that it means, if other nodes had a part in finding them
   */
  record Target(
      String archive, Selection selection, boolean ownFunctions, @Nullable LotPage lots) {}

  record Rows(Target target, QueryKind subject, String cursor, int limit)
      implements RemoteRequest {}

  record Tally(Target target, String cursor) implements RemoteRequest {}

  record ExportHeading(Target target, boolean namesByLot) implements RemoteRequest {}

  /** The outline is that of the heading. */
  record ExportRows(Target target, boolean namesByLot, String outline, String cursor, int limit)
      implements RemoteRequest {}

  /** The lots that start at the time, and so many of the later ones. */
  record Lots(Selection selection, long from, int limit) implements RemoteRequest {}
}
