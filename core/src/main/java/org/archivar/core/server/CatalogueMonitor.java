package org.archivar.core.server;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.Optional;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.plant.ArchiveRuns;

/** Notices when the catalogue's database goes away, and saves what was missed when it is back. */
final class CatalogueMonitor {
  /** Attempts are spaced, since each failed one fills a page of the server's log. */
  private static final long RETRY_MILLIS = 3_000;

  private final Catalogue catalogue;
  private final ArchiveRuns runs;
  private final Events events;
  private final TimeSource time;

  @GuardedBy("this")
  private boolean lost;

  @GuardedBy("this")
  private long nextTry = Long.MIN_VALUE;

  CatalogueMonitor(Catalogue catalogue, ArchiveRuns runs, Events events, TimeSource time) {
    this.catalogue = catalogue;
    this.runs = runs;
    this.events = events;
    this.time = time;
  }

  synchronized void check() {
    if (catalogue.isEmbedded() || time.elapsed() < nextTry) {
      return;
    }
    Optional<String> fault = catalogue.probe();
    if (fault.isPresent()) {
      nextTry = time.elapsed() + RETRY_MILLIS;
      if (!lost) {
        events.raise(
            Events.Severity.ERROR,
            "catalogue-lost",
            "server",
            "the catalogue database does not answer; recording goes on: " + fault.get());
      }
      lost = true;
      return;
    }
    if (lost) {
      runs.save();
      lost = false;
      events.raise(
          Events.Severity.INFO,
          "catalogue-recovered",
          "server",
          "the catalogue database answers again");
    }
    runs.saveMissed();
  }
}
