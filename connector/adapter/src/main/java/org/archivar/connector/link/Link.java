package org.archivar.connector.link;

import static java.util.Objects.requireNonNullElse;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.archivar.connector.api.BrowseEntry;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcListener;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.driver.Driver;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;
import org.jspecify.annotations.Nullable;

/** Keeps a session with one PLC for as long as it is configured, on a thread of its own. */
public final class Link implements Runnable {
  private static final Logger LOG = System.getLogger(Link.class.getName());
  private static final long FIRST_RECONNECT_DELAY = 250;
  private static final long PROBE_EVERY = 1_000;
  private static final long RETRY_FAULTS_EVERY = 5_000;

  private final Driver driver;
  private final Feed feed;
  private final long maxReconnectDelay;
  private final Semaphore news = new Semaphore(0);
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile PlcSettings settings;
  private volatile Set<Point> wanted;
  private volatile @Nullable Session session;
  private volatile @Nullable String error = "connecting";
  private volatile @Nullable Duration skew;
  private volatile boolean stopped;
  private boolean lossReported;

  Link(
      PlcSettings settings,
      List<Point> points,
      Driver driver,
      PlcListener listener,
      long maxReconnectDelay) {
    this.settings = settings;
    this.wanted = new LinkedHashSet<>(points);
    this.driver = driver;
    this.feed = new Feed(settings, listener);
    this.maxReconnectDelay = maxReconnectDelay;
  }

  /** Takes new points and the write guard over; false if the settings need a new session. */
  boolean adopt(PlcSettings next, List<Point> points) {
    PlcSettings now = settings;
    if (!next.equals(
        new PlcSettings(
            now.name(),
            now.driver(),
            now.url(),
            next.writable(),
            now.timeout(),
            now.retries(),
            now.plcTimestamps(),
            now.maxSkew(),
            now.pollInterval(),
            now.options()))) {
      return false;
    }
    settings = next;
    wanted = new LinkedHashSet<>(points);
    news.release();
    return true;
  }

  void stop(boolean invalidate) {
    stopped = true;
    if (invalidate) {
      feed.invalidate(wanted);
    }
    feed.close();
    news.release();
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

  @Override
  public void run() {
    try {
      for (long delay = FIRST_RECONNECT_DELAY;
          !stopped;
          delay = Math.min(2 * delay, maxReconnectDelay)) {
        long began = millis();
        new Conversation().run();
        if (millis() - began > 2 * (maxReconnectDelay + settings.timeout().toMillis())) {
          delay = FIRST_RECONNECT_DELAY;
        }
        pause(delay);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      ended.countDown();
    }
  }

  private void pause(long millis) throws InterruptedException {
    if (news.tryAcquire(millis, TimeUnit.MILLISECONDS)) {
      news.drainPermits();
    }
  }

  private static long millis() {
    return System.nanoTime() / 1_000_000;
  }

  private void down(String cause) {
    error = settings.url() + ": " + cause;
    feed.invalidate(wanted);
    if (!lossReported) {
      lossReported = true;
      feed.raise(
          PlcEvent.Kind.CONNECTION_LOST,
          "no connection to " + error + "; its variables are INVALID, and Archivar keeps trying");
    }
  }

  private void up() {
    if (error != null) {
      error = null;
      lossReported = false;
      feed.raise(PlcEvent.Kind.CONNECTED, "connected to " + settings.url());
    }
  }

  Diagnosis diagnosis() {
    Map<String, String> faults = new TreeMap<>();
    feed.faults().forEach((point, fault) -> faults.put(point.address(), fault));
    String cause = error;
    return new Diagnosis(settings.name(), cause == null, cause, skew, wanted.size(), faults);
  }

  public ValueBatch read(List<Point> points) throws PlcException {
    ValueBatch read = session().read(points).values();
    ValueBatch timed = new ValueBatch(read.size());
    for (int row = 0; row < read.size(); row++) {
      boolean untimed = read.time(row) == ValueBatch.NO_TIME;
      timed.add(
          read.handle(row),
          untimed ? System.currentTimeMillis() : read.time(row),
          read.bits(row),
          read.text(row),
          read.flags(row) | (untimed ? ValueBatch.SERVER_TIME : 0));
    }
    return timed;
  }

  public void write(Point point, PlcValue value) throws PlcException {
    if (!settings.writable()) {
      throw new PlcException(
          PlcException.Reason.READ_ONLY,
          "the connection "
              + settings.name()
              + " is not writable; set writable: true to allow writes");
    }
    session().write(point, value);
  }

  public List<BrowseEntry> browse(@Nullable String parent) throws PlcException {
    return session().browse(parent);
  }

  private Session session() throws PlcException {
    Session open = session;
    if (open == null) {
      throw new PlcException(
          PlcException.Reason.UNREACHABLE,
          "the connection " + settings.name() + " is down: " + error);
    }
    return open;
  }

  /** One session, from connecting to its end. */
  private final class Conversation implements Session.Inbox {
    private final @Nullable Duration pollInterval = settings.pollInterval();

    /** What the session has been asked for. */
    private Set<Point> asked = Set.of();

    private volatile @Nullable String loss;
    private boolean askAnew;
    private long nextProbe = millis();
    private long nextPoll = millis();
    private long nextRetry = millis() + RETRY_FAULTS_EVERY;

    void run() throws InterruptedException {
      try (Session opened = driver.connect(settings, this)) {
        try {
          session = opened;
          converse(opened);
        } catch (PlcException e) {
          lost(String.valueOf(e.getMessage()));
        } finally {
          session = null;
          // Before closing, which may take as long as the timeout.
          down(requireNonNullElse(loss, "the session has ended"));
        }
      } catch (PlcException e) {
        down(String.valueOf(e.getMessage()));
      } catch (RuntimeException e) {
        LOG.log(Level.WARNING, "The driver of " + settings.name() + " failed", e);
        down(e.toString());
      } finally {
        loss = "the session has ended";
      }
    }

    private void converse(Session opened) throws PlcException, InterruptedException {
      for (int unanswered = 0; !stopped && loss == null; ) {
        try {
          step(opened);
          unanswered = 0;
        } catch (PlcException e) {
          if (e.reason() != PlcException.Reason.TIMEOUT || ++unanswered > settings.retries()) {
            throw e;
          }
          down(String.valueOf(e.getMessage()));
          askAnew = true;
          nextProbe = millis();
        }
        pause(
            Math.min(nextProbe, pollInterval == null || askAnew ? nextProbe : nextPoll) - millis());
      }
    }

    private void step(Session opened) throws PlcException {
      if (millis() >= nextProbe) {
        probe(opened);
        nextProbe = millis() + PROBE_EVERY;
        up();
      }
      ask(opened);
      if (pollInterval != null && millis() >= nextPoll) {
        nextPoll = Math.max(nextPoll + pollInterval.toMillis(), millis());
        accept(opened.read(List.copyOf(asked)));
        feed.polled();
      }
    }

    private void probe(Session opened) throws PlcException {
      long before = System.currentTimeMillis();
      opened
          .probe()
          .ifPresent(
              plcTime -> {
                Duration measured =
                    Duration.ofMillis(plcTime - (before + System.currentTimeMillis()) / 2);
                if (settings.plcTimestamps() && isOff(measured) && !isOff(skew)) {
                  feed.raise(
                      PlcEvent.Kind.CLOCK_SKEW,
                      "the PLC's clock is off by "
                          + measured
                          + "; its values get this server's time");
                }
                skew = measured;
              });
    }

    private boolean isOff(@Nullable Duration measured) {
      return measured != null && measured.abs().compareTo(settings.maxSkew()) > 0;
    }

    /** Brings the session in line with the wanted points, and asks again for those that failed. */
    private void ask(Session opened) throws PlcException {
      Set<Point> next = wanted;
      Set<Point> again = askAnew ? next : Set.of();
      if (!askAnew && pollInterval == null && millis() >= nextRetry) {
        nextRetry = millis() + RETRY_FAULTS_EVERY;
        again = feed.faults().keySet();
      }
      if (again.isEmpty() && next.equals(asked)) {
        askAnew = false;
        return;
      }
      Set<Point> stale = again;
      // A point that keeps its handle has only changed what it reports, and must miss no value.
      Set<Integer> staying =
          next.stream()
              .filter(point -> !stale.contains(point))
              .map(Point::handle)
              .collect(Collectors.toCollection(HashSet::new));
      staying.retainAll(asked.stream().map(Point::handle).collect(Collectors.toSet()));
      List<Point> dropped =
          asked.stream().filter(point -> !staying.contains(point.handle())).toList();
      List<Point> added =
          next.stream().filter(point -> stale.contains(point) || !asked.contains(point)).toList();
      if (pollInterval == null) {
        opened.unwatch(dropped);
      }
      asked = next;
      feed.keepOnly(next);
      feed.expect(added.stream().filter(point -> !staying.contains(point.handle())).toList());
      if (pollInterval == null) {
        opened.watch(added);
      }
      askAnew = false;
      nextPoll = millis();
    }

    @Override
    public void accept(Readings readings) {
      if (loss == null) {
        feed.accept(readings);
      }
    }

    @Override
    public void lost(String cause) {
      if (loss == null) {
        loss = cause;
        news.release();
      }
    }
  }
}
