package org.archivar.connector.link;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcListener;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.driver.Readings;

/**
 * The values of one PLC on their way to the listener: stamped, in order, and INVALID whenever the
 * link cannot vouch for them.
 */
final class Feed {
  private static final int NAMED_IN_EVENT = 5;
  private static final long OVERFLOW_EVENT_EVERY = 60_000;

  /** A point that is being reported or polled. */
  private static final class Watch {
    final Point point;

    /** The time for its first value; none once that can no longer be the answer to our asking. */
    long askedAt;

    boolean seen;

    Watch(Point point, long askedAt) {
      this.point = point;
      this.askedAt = askedAt;
    }
  }

  private final PlcSettings settings;
  private final PlcListener listener;
  private final Map<Integer, Watch> watches = new HashMap<>();
  private final Map<Point, String> faults = new ConcurrentHashMap<>();
  private final Set<Point> invalid = new HashSet<>();
  private long overflowEventAt;
  private boolean closed;

  Feed(PlcSettings settings, PlcListener listener) {
    this.settings = settings;
    this.listener = listener;
  }

  /** From now on the points' values pass. Each one's first gets the time of this call. */
  synchronized void expect(List<Point> points) {
    long now = System.currentTimeMillis();
    points.forEach(point -> watches.put(point.handle(), new Watch(point, now)));
  }

  /** Forgets what is known of points that are no longer wanted. */
  synchronized void keepOnly(Set<Point> points) {
    watches.keySet().retainAll(points.stream().map(Point::handle).collect(Collectors.toSet()));
    faults.keySet().retainAll(points);
    invalid.retainAll(points);
  }

  synchronized void accept(Readings readings) {
    long now = System.currentTimeMillis();
    ValueBatch values = readings.values();
    ValueBatch stamped = new ValueBatch(values.size());
    List<String> newFaults = new ArrayList<>();
    for (int row = 0; row < values.size(); row++) {
      Watch watch = watches.get(values.handle(row));
      if (watch == null) {
        continue;
      }
      long time = values.time(row);
      int flags = values.flags(row);
      if (values.has(row, ValueBatch.BAD)) {
        String fault = readings.faults().getOrDefault(values.handle(row), "bad value");
        if (!fault.equals(faults.put(watch.point, fault))) {
          newFaults.add(watch.point.address() + ": " + fault);
        }
      } else if (!faults.isEmpty()) {
        faults.remove(watch.point);
      }
      if (!watch.seen && !values.has(row, ValueBatch.BAD)) {
        watch.seen = true;
        invalid.remove(watch.point);
        // Not the time of arrival: a change in the same batch must sort after it.
        time = watch.askedAt == ValueBatch.NO_TIME ? now : watch.askedAt;
        flags |= ValueBatch.INITIAL | ValueBatch.SERVER_TIME;
      } else if (!settings.plcTimestamps()
          || time == ValueBatch.NO_TIME
          || Math.abs(time - now) > settings.maxSkew().toMillis()) {
        time = now;
        flags |= ValueBatch.SERVER_TIME;
      }
      watch.askedAt = ValueBatch.NO_TIME;
      if (values.has(row, ValueBatch.OVERFLOW)
          && Math.abs(now - overflowEventAt) >= OVERFLOW_EVENT_EVERY) {
        overflowEventAt = now;
        raise(
            PlcEvent.Kind.QUEUE_OVERFLOW,
            "the PLC dropped changes of "
                + watch.point.address()
                + " because its queue was full; shorten publishInterval");
      }
      stamped.add(values.handle(row), time, values.bits(row), values.text(row), flags);
    }
    deliver(stamped);
    if (!newFaults.isEmpty()) {
      raise(
          PlcEvent.Kind.ADDRESS_FAULT,
          newFaults.stream().limit(NAMED_IN_EVENT).collect(Collectors.joining("; "))
              + (newFaults.size() > NAMED_IN_EVENT
                  ? "; and " + (newFaults.size() - NAMED_IN_EVENT) + " more"
                  : ""));
    }
  }

  /**
   * Delivers INVALID for the points, once, and lets no value pass until they are expected again.
   */
  synchronized void invalidate(Collection<Point> points) {
    long now = System.currentTimeMillis();
    ValueBatch batch = new ValueBatch(0);
    for (Point point : points) {
      if (invalid.add(point)) {
        batch.add(
            point.handle(),
            now,
            0,
            null,
            ValueBatch.ABSENT | ValueBatch.BAD | ValueBatch.SERVER_TIME);
      }
    }
    watches.clear();
    deliver(batch);
  }

  private void deliver(ValueBatch batch) {
    if (!closed && batch.size() > 0) {
      listener.onValues(batch);
    }
  }

  synchronized void polled() {
    if (!closed) {
      listener.onPolled(settings.name());
    }
  }

  synchronized void raise(PlcEvent.Kind kind, String message) {
    if (!closed) {
      listener.onEvent(new PlcEvent(settings.name(), kind, message));
    }
  }

  Map<Point, String> faults() {
    return Map.copyOf(faults);
  }

  /** Nothing reaches the listener after this. */
  synchronized void close() {
    closed = true;
  }
}
