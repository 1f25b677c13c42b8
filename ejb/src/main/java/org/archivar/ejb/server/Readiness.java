package org.archivar.ejb.server;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Tells when the server may start jobs by itself. Timers fire while the application is still being
 * deployed, and at the end of that Payara closes its jars: a class that is being loaded just then
 * fails for good.
 */
@ApplicationScoped
public class Readiness {
  private static final Duration LAST_STEPS = Duration.ofSeconds(3);

  /** The wait in a deployment without the web module. */
  private static final Duration AT_THE_LATEST = Duration.ofMinutes(2);

  private final AtomicLong upAt = new AtomicLong(System.nanoTime() + AT_THE_LATEST.toNanos());

  /**
   * Payara does not tell when a deployment has ended. The start of the last servlet is its last
   * visible step.
   */
  public void lastServletStarted() {
    upAt.set(System.nanoTime() + LAST_STEPS.toNanos());
  }

  public boolean isUp() {
    return System.nanoTime() - upAt.get() >= 0;
  }
}
