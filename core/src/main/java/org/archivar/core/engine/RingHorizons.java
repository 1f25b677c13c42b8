package org.archivar.core.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.query.RingHorizon;
import org.archivar.core.store.ArchiveStore;

/** Knows for each ring archive where the samplings begin that it keeps. This reads files. */
final class RingHorizons {
  private final Map<ArchiveStore, RingHorizon> horizons =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The time of the oldest sampling to keep; the beginning of time if the archive is no ring. */
  long horizon(OpenArchive archive) {
    Archive.Ring ring = archive.settings().ring();
    try {
      return ring == null
          ? Times.BEGIN
          : horizons
              .computeIfAbsent(archive.store(), store -> new RingHorizon())
              .of(archive.store(), ring.samplings());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Deletes the cycles that have dropped out of the ring. */
  void trim(OpenArchive archive) {
    ArchiveStore store = archive.store();
    if (archive.settings().ring() != null && store.fault().isEmpty()) {
      // A ring in memory has no room to wait for a receiver.
      long held = archive.settings().isInMemory() ? Times.END : store.changes().heldFrom();
      store.maintenance().erase(new Span(Times.BEGIN, Math.min(held, horizon(archive))));
    }
  }
}
