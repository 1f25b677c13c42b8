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
final class Channel {
  private static final Logger LOG = System.getLogger(Channel.class.getName());

  private final Link link;
  private final PlcSettings settings;
  private final Semaphore news = new Semaphore(0);
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Map<String, String> faults = new ConcurrentHashMap<>();
  private volatile @Nullable Session session;
  private volatile @Nullable String error = "connecting";
  private volatile @Nullable Duration skew;
  private volatile boolean failed;
  private volatile boolean ending;
  private boolean reported;

  Channel(Link link, PlcSettings settings) {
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
          converse();
        } catch (RuntimeException e) {
          LOG.log(Level.ERROR, "The listener of " + settings.name() + " failed", e);
        }
        if (millis() - began > 2 * (maxReconnectDelay + settings.timeout().toMillis())) {
          delay = firstDelay;
        }
        news.drainPermits();
        pause(delay);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      ended.countDown();
    }
  }

  private void converse() throws InterruptedException {
    Conversation conversation = new Conversation(link, this, settings);
    try (Session opened = link.sessions().connect(settings, conversation)) {
      // Before closing, which may take as long as the timeout.
      down(conversation.hold(opened));
    } catch (PlcException e) {
      // A refusal needs someone to act, so it is told even if the PLC was down before.
      reported &=
          e.reason() != PlcException.Reason.REJECTED
              || String.valueOf(error).endsWith(String.valueOf(e.getMessage()));
      down(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "The driver of " + settings.name() + " failed", e);
      down(e.toString());
    } finally {
      conversation.lost("the session has ended");
    }
  }

  void pause(long millis) throws InterruptedException {
    if (!ending && news.tryAcquire(millis, TimeUnit.MILLISECONDS)) {
      news.drainPermits();
    }
  }

  static long millis() {
    return System.nanoTime() / 1_000_000;
  }

  void wake() {
    news.release();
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
      link.tally().failed(now);
      link.choose();
      if (!reported) {
        reported = true;
        link.feed()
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
      reported = false;
      link.feed().raise(PlcEvent.Kind.CONNECTED, "connected to " + url());
      link.choose();
    }
  }

  void measured(Duration ahead) {
    if (settings.plcTimestamps() && isOff(ahead) && !isOff(skew)) {
      link.feed()
          .raise(
              PlcEvent.Kind.CLOCK_SKEW,
              "the PLC's clock is off by " + ahead + "; its values get this server's time");
    }
    skew = ahead;
  }

  boolean isOff(@Nullable Duration ahead) {
    return ahead != null && ahead.abs().compareTo(settings.maxSkew()) > 0;
  }

  /** Notes what is wrong with one of the connection's own addresses; null for nothing. */
  void fault(String address, @Nullable String fault) {
    if (fault == null) {
      faults.remove(address);
    } else if (!fault.equals(faults.put(address, fault))) {
      link.feed().raise(PlcEvent.Kind.ADDRESS_FAULT, address + ": " + fault);
    }
  }

  Map<String, String> faults() {
    return faults;
  }

  String url() {
    return link.order().plc().simulation() != null ? "the simulation" : settings.url();
  }

  /** Null while the PLC does not answer. */
  @Nullable Session session() {
    return session;
  }

  boolean isUp() {
    return session != null;
  }

  /** Whether it has ever been down. */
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
