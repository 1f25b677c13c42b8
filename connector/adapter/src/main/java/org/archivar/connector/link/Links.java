package org.archivar.connector.link;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.Plc;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcListener;
import org.archivar.connector.api.Tuning;
import org.archivar.connector.api.ValueBatch;
import org.jspecify.annotations.Nullable;

/** The adapter's links, one for each configured PLC. */
public final class Links {
  private static final long STATUS_EVERY_MILLIS = 1_000;

  private final Drivers drivers;
  private final Executor threads;
  private final Tuning tuning;

  @GuardedBy("this")
  private final Map<String, Link> links = new LinkedHashMap<>();

  @GuardedBy("this")
  private final Map<String, LinkCounters> countersByName = new HashMap<>();

  private final CountDownLatch closed = new CountDownLatch(1);

  @GuardedBy("this")
  private final List<Link> ending = new ArrayList<>();

  @GuardedBy("this")
  private List<Plc> wanted = List.of();

  @GuardedBy("this")
  private @Nullable PlcListener listener;

  public Links(Drivers drivers, Executor threads, Tuning tuning) {
    this.drivers = drivers;
    this.threads = threads;
    this.tuning = tuning;
  }

  public Tuning tuning() {
    return tuning;
  }

  public Drivers drivers() {
    return drivers;
  }

  public synchronized void configure(List<Plc> plcs) {
    wanted = List.copyOf(plcs);
    update();
  }

  public synchronized List<Plc> wanted() {
    return wanted;
  }

  /** Continues the work of a stopped adapter. That adapter's last values first become INVALID. */
  public void resume(List<Plc> plcs, PlcListener to) {
    long now = System.currentTimeMillis();
    for (Plc plc : plcs.stream().filter(each -> !each.stopped()).toList()) {
      ValueBatch invalid = new ValueBatch(plc.points().size());
      plc.points()
          .forEach(
              point ->
                  invalid.add(
                      point.handle(),
                      now,
                      0,
                      null,
                      ValueBatch.ABSENT | ValueBatch.BAD | ValueBatch.SERVER_TIME));
      to.onValues(invalid);
      to.onEvent(
          new PlcEvent(
              plc.settings().name(),
              PlcEvent.Kind.CONNECTION_LOST,
              "the server has restarted the adapter; Archivar connects again"));
    }
    configure(plcs);
    listen(to);
  }

  /** Links run only while there is a listener, so that no first value is missed. */
  public void listen(@Nullable PlcListener next) {
    List<Link> before;
    synchronized (this) {
      links.values().forEach(link -> link.end(false));
      ending.addAll(links.values());
      before = List.copyOf(ending);
      links.clear();
      listener = next;
      update();
    }
    before.forEach(Link::awaitEnd);
    if (next != null) {
      threads.execute(() -> publishStatus(next));
    }
  }

  @GuardedBy("this")
  private void update() {
    Map<String, Link> before = new HashMap<>(links);
    links.clear();
    for (Plc plc : wanted) {
      String name = plc.settings().name();
      Link old = before.remove(name);
      if (old != null && old.adopt(plc)) {
        links.put(name, old);
      } else if (listener != null) {
        if (old != null) {
          old.end(!plc.stopped());
          ending.add(old);
        }
        Link link =
            new Link(
                plc,
                drivers.of(plc),
                tuning,
                listener,
                countersByName.computeIfAbsent(name, unused -> new LinkCounters()));
        links.put(name, link);
        link.start(threads, old, ending.stream().filter(each -> each.name().equals(name)).toList());
      }
    }
    before.values().forEach(link -> link.end(true));
    ending.addAll(before.values());
    ending.removeIf(Link::hasEnded);
    countersByName.keySet().removeAll(before.keySet());
  }

  /** Runs on a thread of its own, since a link's thread may be waiting for its PLC. */
  private void publishStatus(PlcListener to) {
    try {
      while (!closed.await(STATUS_EVERY_MILLIS, TimeUnit.MILLISECONDS) && isListening(to)) {
        for (Link link : all()) {
          try {
            link.publishStatus();
          } catch (RuntimeException e) {
            System.getLogger(Links.class.getName())
                .log(Level.WARNING, "The listener took no statistics", e);
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean isListening(PlcListener one) {
    return one.equals(listener);
  }

  private synchronized List<Link> all() {
    return List.copyOf(links.values());
  }

  public List<Diagnosis> diagnoses() {
    return all().stream().map(Link::diagnosis).toList();
  }

  public synchronized Link link(String plc) throws PlcException {
    Link link = links.get(plc);
    if (link == null) {
      throw new PlcException(
          PlcException.Reason.UNREACHABLE, "the connection " + plc + " has not been started");
    }
    return link;
  }

  public void close() {
    closed.countDown();
    listen(null);
    drivers.close();
  }
}
