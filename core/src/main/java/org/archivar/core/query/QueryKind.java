package org.archivar.core.query;

import java.io.IOException;
import org.archivar.core.model.Selection;

/** What is asked of an archive's history. */
public enum QueryKind {
  SAMPLES,
  AGGREGATES,
  ANNOTATIONS,
  STATES,
  /** As {@link History#answer} decides. */
  SAMPLES_OR_AGGREGATES;

  public Answer of(History history, Selection selection) throws IOException {
    return switch (this) {
      case SAMPLES -> history.select(selection);
      case AGGREGATES -> history.aggregate(selection);
      case ANNOTATIONS -> history.annotations(selection);
      case STATES -> new States(history, selection);
      case SAMPLES_OR_AGGREGATES -> history.answer(selection);
    };
  }
}
