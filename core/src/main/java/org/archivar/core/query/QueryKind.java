package org.archivar.core.query;

import java.io.IOException;
import org.archivar.core.model.Selection;

/** What is asked of an archive's history. Other nodes receive the names of these constants. */
public enum QueryKind {
  SAMPLES,
  AGGREGATES,
  ANNOTATIONS,
  STATES,
  /** {@link History#answer} decides between the two. */
  SAMPLES_OR_AGGREGATES;

  public Answer of(History history, Selection selection) throws IOException {
    return switch (this) {
      case SAMPLES -> history.select(selection);
      case AGGREGATES -> history.aggregate(selection);
      case ANNOTATIONS -> history.annotations(selection);
      case STATES -> new StateChanges(history, selection);
      case SAMPLES_OR_AGGREGATES -> history.answer(selection);
    };
  }
}
