package org.archivar.core.query;

import java.io.IOException;

/** What is asked of an archive's history. */
public enum Subject {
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
