package org.archivar.core.recording;

import org.archivar.core.model.Archive;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/** An archive and how it stands. A running one has the time of its start, and may be in a lot. */
public record ArchiveState(
    Archive archive, @Nullable Long since, @Nullable Lot lot, @Nullable String fault) {
  public boolean isRunning() {
    return since != null;
  }
}
