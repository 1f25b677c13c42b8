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
import org.archivar.core.recording.Recorder;
import org.archivar.core.store.ArchiveStore;

/** Where the newest samplings of each ring archive begin. */
final class Rings {
  private final Map<ArchiveStore, RingHorizon> horizons =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The beginning of time for any other archive. */
  long horizon(Recorder recorder) {
    Archive.Ring ring = recorder.archive().ring();
    try {
      return ring == null
          ? Times.BEGIN
          : horizons
              .computeIfAbsent(recorder.store(), store -> new RingHorizon())
              .of(recorder.store(), ring.samplings());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Deletes what has dropped out. */
  void trim(Recorder recorder) {
    if (recorder.archive().ring() != null && recorder.store().fault().isEmpty()) {
      // A ring in memory has no room to wait for a receiver.
      long held =
          recorder.archive().isInMemory() ? Times.END : recorder.store().unsent().heldFrom();
      recorder.store().erase(new Span(Times.BEGIN, Math.min(held, horizon(recorder))));
    }
  }
}
