package org.archivar.core.catalogue;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.TimeSource;

/**
 * The event log. Events wait in memory until {@link #save} is called, so raising an event never
 * waits for the database, and works while it is away.
 */
public final class EventLog implements Events {
  /** Administrators filter the server's log by this released name. */
  private static final System.Logger LOG = System.getLogger("org.archivar.ejb.catalogue.EventLog");

  private static final int KEPT = 100_000;
  private static final int MAX_WAITING = 10_000;

  private final Catalogue catalogue;
  private final TimeSource time;
  private final Object saving = new Object();
  private final Object lock = new Object();

  @GuardedBy("lock")
  private final Deque<LoggedEvent> waiting = new ArrayDeque<>();

  @GuardedBy("lock")
  private long lastId;

  public EventLog(Catalogue catalogue, TimeSource time) {
    this.catalogue = catalogue;
    this.time = time;
  }

  /** Numbers further events after the newest one that is saved. */
  public void continueNumbering() {
    long saved =
        catalogue.newest(LoggedEvent.class, Long.MAX_VALUE, 1).stream()
            .mapToLong(LoggedEvent::id)
            .sum();
    synchronized (lock) {
      lastId = Math.max(lastId, saved);
    }
  }

  @Override
  public void raise(Severity severity, String kind, String source, String message) {
    // The message may hold a PLC's own words, control characters too.
    String line = message.replaceAll("\\p{Cc}", " ");
    LOG.log(System.Logger.Level.valueOf(severity.name()), kind + " " + source + ": " + line);
    String shown = catalogue.isShared() ? "[" + catalogue.node() + "] " + line : line;
    synchronized (lock) {
      if (waiting.size() == MAX_WAITING) {
        waiting.removeFirst();
      }
      lastId = catalogue.nextEventId(lastId);
      waiting.add(new LoggedEvent(lastId, time.now(), severity, kind, source, shown));
    }
  }

  /** Writes the waiting events to the catalogue, unless it is away. */
  public void save() {
    synchronized (saving) {
      if (catalogue.isShared() && !catalogue.isAway()) {
        // The partner's events take ids too, and both nodes' events are to stand in order.
        continueNumbering();
      }
      List<LoggedEvent> events = unsaved();
      if (events.isEmpty() || catalogue.isAway()) {
        return;
      }
      long newest = events.get(events.size() - 1).id();
      catalogue.write(
          transaction -> {
            events.forEach(transaction::save);
            transaction.removeEventsUpTo(newest - KEPT);
          });
      synchronized (lock) {
        waiting.removeIf(event -> event.id() <= newest);
      }
    }
  }

  /** How many events are not yet saved. */
  public int waiting() {
    synchronized (lock) {
      return waiting.size();
    }
  }

  private List<LoggedEvent> unsaved() {
    synchronized (lock) {
      return List.copyOf(waiting);
    }
  }

  /** Up to {@code limit} events with ids below {@code before}, newest first. */
  public List<LoggedEvent> newest(long before, int limit) {
    NavigableMap<Long, LoggedEvent> events = new TreeMap<>();
    unsaved().forEach(event -> events.put(event.id(), event));
    // While the database is away, the waiting events are shown alone: they say why.
    if (!catalogue.isAway()) {
      catalogue
          .newest(LoggedEvent.class, before, limit)
          .forEach(event -> events.put(event.id(), event));
    }
    return events.headMap(before, false).descendingMap().values().stream().limit(limit).toList();
  }
}
