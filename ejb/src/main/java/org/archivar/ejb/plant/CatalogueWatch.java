package org.archivar.ejb.plant;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.archivar.core.base.Events;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.EventLog;

/**
 * Notices when the catalogue's database goes away, and makes up for what was missed when it is
 * back.
 */
@ApplicationScoped
public class CatalogueWatch {
  /** Each failed attempt fills a page of the server's log. */
  private static final long RETRY = TimeUnit.SECONDS.toNanos(3);

  @Inject private Catalogue catalogue;
  @Inject private EventLog events;
  @Inject private Plant plant;
  @Inject private Launcher launcher;
  @Inject private Readiness readiness;

  private boolean lost;
  private long nextTry = System.nanoTime();

  synchronized void look() {
    if (catalogue.isEmbedded() || System.nanoTime() - nextTry < 0) {
      return;
    }
    Optional<String> fault = catalogue.probe();
    if (fault.isPresent()) {
      nextTry = System.nanoTime() + RETRY;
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
      plant.saveRuns();
      lost = false;
      events.raise(
          Events.Severity.INFO,
          "catalogue-recovered",
          "server",
          "the catalogue database answers again");
    }
    plant.catchUp();
    if (readiness.isUp()) {
      launcher.resumeCutOff();
    }
  }
}
