package org.archivar.core.remote;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.Selection;
import org.archivar.core.query.Subject;
import org.jspecify.annotations.Nullable;

/**
 * What one node asks another, in the ids of the one that answers. A selection has the filters of
 * its profile, which the other node does not know.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "ask")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Question.Rows.class, name = "rows"),
  @JsonSubTypes.Type(value = Question.Tally.class, name = "count"),
  @JsonSubTypes.Type(value = Question.ExportHeading.class, name = "exportHeading"),
  @JsonSubTypes.Type(value = Question.ExportRows.class, name = "exportRows"),
  @JsonSubTypes.Type(value = Question.Lots.class, name = "lots")
})
sealed interface Question {
  /**
   * A selection of one archive.
   *
   * @param ownFunctions false if its functions come from a profile, which may be meant for figures
   *     too
   * @param lots those that it means, if other nodes had a part in finding them
   */
  record Target(
      String archive, Selection selection, boolean ownFunctions, @Nullable LotPage lots) {}

  record Rows(Target target, Subject subject, String cursor, int limit) implements Question {}

  record Tally(Target target, String cursor) implements Question {}

  record ExportHeading(Target target, boolean namesByLot) implements Question {}

  /** The outline is that of the heading. */
  record ExportRows(Target target, boolean namesByLot, String outline, String cursor, int limit)
      implements Question {}

  /** The lots that start at the time, and so many of the later ones. */
  record Lots(Selection selection, long from, int limit) implements Question {}
}
