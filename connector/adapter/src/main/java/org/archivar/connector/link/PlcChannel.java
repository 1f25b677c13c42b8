package org.archivar.connector.link;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.driver.Session;
import org.jspecify.annotations.Nullable;

/** Keeps a session with one PLC for as long as its link lasts, on a thread of its own. */
final class PlcChannel {
  private static final Logger LOG = System.getLogger(PlcChannel.class.getName());

  private final Link link;
  private final PlcSettings settings;
  private final Semaphore wakeUps = new Semaphore(0);
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Map<String, String> faults = new ConcurrentHashMap<>();
  private volatile @Nullable Session session;
  private volatile @Nullable String error = "connecting";
  private volatile @Nullable Duration skew;
  private volatile boolean failed;
  private volatile boolean ending;
  private boolean lossReported;

  PlcChannel(Link link, PlcSettings settings) {
    this.link = link;
    this.settings = settings;
  }

  void run() {
    long maxReconnectDelay = link.tuning().maxReconnectDelay();
    long firstDelay = Math.min(link.tuning().minReconnectDelay(), maxReconnectDelay);
    try {
      for (long delay = firstDelay; !ending; delay = Math.min(2 * delay, maxReconnectDelay)) {
        long began = millis();
        try {
          runSession();
        } catch (RuntimeException e) {
          LOG.log(Level.ERROR, "The listener of " + settings.name() + " failed", e);
        }
        if (millis() - began > 2 * (maxReconnectDelay + settings.timeout().toMillis())) {
          delay = firstDelay;
        }
        wakeUps.drainPermits();
        pause(delay);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      ended.countDown();
    }
  }

  private void runSession() throws InterruptedException {
    SessionLoop loop = new SessionLoop(link, this, settings);
    try (Session opened = link.sessions().connect(settings, loop)) {
      // Report the loss before closing the session, which may take as long as the timeout.
      down(loop.run(opened));
    } catch (PlcException e) {
      // A refusal needs someone to act, so it is reported even if the PLC was down before.
      lossReported &=
          e.reason() != PlcException.Reason.REJECTED
              || String.valueOf(error).endsWith(String.valueOf(e.getMessage()));
      down(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "The driver of " + settings.name() + " failed", e);
      down(e.toString());
    } finally {
      loop.lost("the session has ended");
    }
  }

  void pause(long millis) throws InterruptedException {
    if (!ending && wakeUps.tryAcquire(millis, TimeUnit.MILLISECONDS)) {
      wakeUps.drainPermits();
    }
  }

  static long millis() {
    return System.nanoTime() / 1_000_000;
  }

  void wake() {
    wakeUps.release();
  }

  void end() {
    ending = true;
    wake();
  }

  boolean hasEnded() {
    return ended.getCount() == 0;
  }

  boolean isEnding() {
    return ending;
  }

  void awaitEnd() {
    try {
      if (!ended.await(2 * settings.timeout().toMillis(), TimeUnit.MILLISECONDS)) {
        LOG.log(Level.WARNING, "The link to {0} is slow to end", settings.name());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void down(String cause) {
    String now = url() + ": " + cause;
    session = null;
    error = now;
    failed = true;
    faults.clear();
    if (!ending) {
      link.counters().failed(now);
      link.chooseActive();
      if (!lossReported) {
        lossReported = true;
        link.delivery()
            .raise(
                PlcEvent.Kind.CONNECTION_LOST,
                "no connection to " + now + "; Archivar keeps trying");
      }
    }
  }

  void up(Session opened) {
    if (session == null) {
      session = opened;
      error = null;
      lossReported = false;
      link.delivery().raise(PlcEvent.Kind.CONNECTED, "connected to " + url());
      link.chooseActive();
    }
  }

  void skewMeasured(Duration ahead) {
    if (settings.plcTimestamps() && exceedsMaxSkew(ahead) && !exceedsMaxSkew(skew)) {
      link.delivery()
          .raise(
              PlcEvent.Kind.CLOCK_SKEW,
              "the PLC's clock is off by " + ahead + "; its values get this server's time");
    }
    skew = ahead;
  }

  boolean exceedsMaxSkew(@Nullable Duration ahead) {
    return ahead != null && ahead.abs().compareTo(settings.maxSkew()) > 0;
  }

  /** Notes a fault of the connection's feedback or alarm address. Null clears the fault. */
  void fault(String address, @Nullable String fault) {
    if (fault == null) {
      faults.remove(address);
    } else if (!fault.equals(faults.put(address, fault))) {
      link.delivery().raise(PlcEvent.Kind.ADDRESS_FAULT, address + ": " + fault);
    }
  }

  Map<String, String> faults() {
    return faults;
  }

  String url() {
    return link.plan().plc().simulation() != null ? "the simulation" : settings.url();
  }

  /** The session, or null while the PLC does not answer. */
  @Nullable Session session() {
    return session;
  }

  boolean isUp() {
    return session != null;
  }

  /** Whether the channel has ever been down. */
  boolean hasFailed() {
    return failed;
  }

  @Nullable String error() {
    return error;
  }

  @Nullable Duration skew() {
    return skew;
  }
}
