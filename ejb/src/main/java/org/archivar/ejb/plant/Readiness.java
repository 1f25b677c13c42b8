package org.archivar.ejb.plant;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.archivar.core.base.Refusal;

/**
 * Tells when the server may start jobs by itself. Timers fire while the application is still being
 * deployed, and at the end of that Payara closes its jars: a class that is being loaded just then
 * fails for good.
 */
@ApplicationScoped
public class Readiness {
  private static final Duration LAST_STEPS = Duration.ofSeconds(3);

  /** For a deployment without the web module. */
  private static final Duration AT_THE_LATEST = Duration.ofMinutes(2);

  private final AtomicLong upAt = new AtomicLong(System.nanoTime() + AT_THE_LATEST.toNanos());

  /** Nothing tells of the end of a deployment, and this is the last step that does tell. */
  public void lastServletStarted() {
    upAt.set(System.nanoTime() + LAST_STEPS.toNanos());
  }

  public boolean isUp() {
    return System.nanoTime() - upAt.get() >= 0;
  }

  public void await() {
    try {
      while (!isUp()) {
        Thread.sleep(100);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Refusal.conflict("the server went down before it was ready to run jobs");
    }
  }
}
