package org.archivar.ejb.catalogue;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.archivar.core.base.Events;

/**
 * Events wait in memory until they are saved, so raising one never waits for the database, or needs
 * it.
 */
@ApplicationScoped
public class EventLog implements Events {
  private static final Logger LOG = System.getLogger(EventLog.class.getName());
  private static final int KEPT = 100_000;
  private static final int MAX_WAITING = 10_000;

  private final Deque<LoggedEvent> waiting = new ArrayDeque<>();
  private long lastId;

  @Inject private Catalogue catalogue;

  public void open() {
    long saved =
        catalogue.newest(LoggedEvent.class, Long.MAX_VALUE, 1).stream()
            .mapToLong(LoggedEvent::id)
            .sum();
    synchronized (waiting) {
      lastId = Math.max(lastId, saved);
    }
  }

  @Override
  public void raise(Severity severity, String kind, String source, String message) {
    // A PLC's own words may be in the message.
    String line = message.replaceAll("\\p{Cc}", " ");
    LOG.log(Level.valueOf(severity.name()), kind + " " + source + ": " + line);
    synchronized (waiting) {
      if (waiting.size() == MAX_WAITING) {
        waiting.removeFirst();
      }
      lastId = catalogue.ownIdAfter(lastId);
      waiting.add(
          new LoggedEvent(
              lastId,
              System.currentTimeMillis(),
              severity,
              kind,
              source,
              catalogue.node().isEmpty() ? line : "[" + catalogue.node() + "] " + line));
    }
  }

  public synchronized void save() {
    if (!catalogue.node().isEmpty() && !catalogue.isAway()) {
      // So that the events of both nodes stand in order.
      open();
    }
    List<LoggedEvent> events = unsaved();
    if (events.isEmpty() || catalogue.isAway()) {
      return;
    }
    long newest = events.get(events.size() - 1).id();
    catalogue.write(
        manager -> {
          events.forEach(manager::merge);
          manager
              .createQuery("delete from LoggedEvent e where e.id <= :old")
              .setParameter("old", newest - KEPT)
              .executeUpdate();
        });
    synchronized (waiting) {
      waiting.removeIf(event -> event.id() <= newest);
    }
  }

  public int waiting() {
    synchronized (waiting) {
      return waiting.size();
    }
  }

  private List<LoggedEvent> unsaved() {
    synchronized (waiting) {
      return List.copyOf(waiting);
    }
  }

  public List<LoggedEvent> newest(long before, int limit) {
    NavigableMap<Long, LoggedEvent> events = new TreeMap<>();
    unsaved().forEach(event -> events.put(event.id(), event));
    // Those that wait tell why the others cannot be read.
    if (!catalogue.isAway()) {
      catalogue
          .newest(LoggedEvent.class, before, limit)
          .forEach(event -> events.put(event.id(), event));
    }
    return events.headMap(before, false).descendingMap().values().stream().limit(limit).toList();
  }
}
