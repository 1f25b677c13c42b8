package org.archivar.core.recording;

import org.archivar.core.model.Archive;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/**
 * An archive and its state.
 *
 * @param since when the run began; null while the archive is stopped
 * @param lot the running lot, if any
 * @param fault why the disk cannot be written, while that is so
 */
public record ArchiveState(
    Archive archive, @Nullable Long since, @Nullable Lot lot, @Nullable String fault) {
  public boolean isRunning() {
    return since != null;
  }
}
