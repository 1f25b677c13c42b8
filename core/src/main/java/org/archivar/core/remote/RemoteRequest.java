package org.archivar.core.remote;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.archivar.core.model.Selection;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.QueryKind;
import org.jspecify.annotations.Nullable;

/**
 * What one node asks another, in the ids of the node that answers. A selection has the filters of
 * its profile filled in, because the other node does not know the profile.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "ask")
@JsonSubTypes({
  @JsonSubTypes.Type(value = RemoteRequest.Rows.class, name = "rows"),
  @JsonSubTypes.Type(value = RemoteRequest.CountRows.class, name = "count"),
  @JsonSubTypes.Type(value = RemoteRequest.ExportHeading.class, name = "exportHeading"),
  @JsonSubTypes.Type(value = RemoteRequest.ExportRows.class, name = "exportRows"),
  @JsonSubTypes.Type(value = RemoteRequest.Lots.class, name = "lots")
})
sealed interface RemoteRequest {
  /**
   * A selection of one archive.
   *
   * @param ownFunctions false if the functions come from a profile; raw samples then ignore them
   * @param lots the lots that the selection means, if other nodes took part in finding them
   */
  record Target(
      String archive, Selection selection, boolean ownFunctions, @Nullable LotPage lots) {}

  record Rows(Target target, QueryKind subject, String cursor, int limit)
      implements RemoteRequest {}

  record CountRows(Target target, String cursor) implements RemoteRequest {}

  record ExportHeading(Target target, boolean namesByLot) implements RemoteRequest {}

  /** {@code outline} comes from the heading that was asked for first. */
  record ExportRows(Target target, boolean namesByLot, String outline, String cursor, int limit)
      implements RemoteRequest {}

  /** Asks for the lots that start at {@code from}, and for {@code limit} of the later ones. */
  record Lots(Selection selection, long from, int limit) implements RemoteRequest {}
}
