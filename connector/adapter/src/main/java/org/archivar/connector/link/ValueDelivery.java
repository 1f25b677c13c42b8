package org.archivar.connector.link;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcListener;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.driver.Readings;
import org.jspecify.annotations.Nullable;

/**
 * Delivers the values and events of one connection to the listener. Values get their time stamps
 * here, stay in order, and become INVALID whenever the link cannot be sure of them.
 */
final class ValueDelivery {
  private static final int NAMED_IN_EVENT = 5;
  private static final long REPEATED_EVENT_EVERY = 60_000;

  /** A point that is being reported or polled. */
  private static final class Watch {
    final Point point;

    /** The time stamp for the point's first value; NO_TIME once a value or a fault has come. */
    long askedAt;

    boolean seen;

    Watch(Point point, long askedAt) {
      this.point = point;
      this.askedAt = askedAt;
    }
  }

  private final PlcSettings settings;
  private final PlcListener listener;

  @GuardedBy("this")
  private final Map<Integer, Watch> watches = new HashMap<>();

  /** Why a point has no value, by handle. */
  private final Map<Integer, String> faults = new ConcurrentHashMap<>();

  private final LinkCounters counters;

  @GuardedBy("this")
  private final Set<Integer> invalid = new HashSet<>();

  /** By address, the last value of each status or alarm point. These are not read from the PLC. */
  @GuardedBy("this")
  private final Map<String, @Nullable PlcValue> lastPublished = new HashMap<>();

  @GuardedBy("this")
  private final Set<Integer> statusPoints = new HashSet<>();

  @GuardedBy("this")
  private final Map<PlcEvent.Kind, Long> raisedAt = new EnumMap<>(PlcEvent.Kind.class);

  private volatile boolean closed;

  ValueDelivery(PlcSettings settings, PlcListener listener, LinkCounters counters) {
    this.counters = counters;
    this.settings = settings;
    this.listener = listener;
  }

  /** Lets the values of these points pass. The first value of each gets the time of this call. */
  synchronized void expect(List<Point> points) {
    long now = System.currentTimeMillis();
    points.forEach(point -> watches.put(point.handle(), new Watch(point, now)));
  }

  /**
   * As {@link #expect}, for points that failed while the connection was up. A point gets only one
   * value that is marked INITIAL.
   */
  synchronized void expectAgain(List<Point> points) {
    long now = System.currentTimeMillis();
    points.forEach(
        point ->
            watches.computeIfAbsent(point.handle(), any -> new Watch(point, now)).askedAt = now);
  }

  /** Forgets what is known of points that are no longer wanted. */
  synchronized void keepOnly(List<Point> points) {
    Set<Integer> handles = points.stream().map(Point::handle).collect(Collectors.toSet());
    watches.keySet().retainAll(handles);
    faults.keySet().retainAll(handles);
    invalid.retainAll(handles);
  }

  /** Whether every point has had its first value, or its fault. */
  synchronized boolean hasAllFirstValues() {
    return watches.values().stream().allMatch(watch -> watch.askedAt == ValueBatch.NO_TIME);
  }

  synchronized void accept(Readings readings) {
    long now = System.currentTimeMillis();
    ValueBatch values = readings.values();
    ValueBatch stamped = new ValueBatch(values.size());
    List<String> newFaults = new ArrayList<>();
    long oldest = now;
    for (int row = 0; row < values.size(); row++) {
      Watch watch = watches.get(values.handle(row));
      if (watch == null) {
        continue;
      }
      long time = values.time(row);
      int flags = values.flags(row);
      if (values.has(row, ValueBatch.BAD)) {
        String fault = readings.faults().getOrDefault(values.handle(row), "bad value");
        if (!fault.equals(faults.put(watch.point.handle(), fault))) {
          newFaults.add(watch.point.address() + ": " + fault);
          counters.failed(watch.point.address() + ": " + fault);
        }
      } else if (!faults.isEmpty()) {
        faults.remove(watch.point.handle());
      }
      if ((!watch.seen || watch.askedAt != ValueBatch.NO_TIME)
          && !values.has(row, ValueBatch.BAD)) {
        invalid.remove(watch.point.handle());
        // Not the time of arrival: a change in the same batch must sort after it.
        time = watch.askedAt == ValueBatch.NO_TIME ? now : watch.askedAt;
        flags |= (watch.seen ? 0 : ValueBatch.INITIAL) | ValueBatch.SERVER_TIME;
        watch.seen = true;
      } else if (!settings.plcTimestamps()
          || time == ValueBatch.NO_TIME
          || Math.abs(time - now) > settings.maxSkew().toMillis()) {
        time = now;
        flags |= ValueBatch.SERVER_TIME;
      }
      watch.askedAt = ValueBatch.NO_TIME;
      if (values.has(row, ValueBatch.OVERFLOW)) {
        raiseThrottled(
            PlcEvent.Kind.QUEUE_OVERFLOW,
            "the PLC dropped changes of "
                + watch.point.address()
                + " because its queue was full; shorten publishInterval, or raise queueSize");
      }
      oldest = (flags & ValueBatch.INITIAL) == 0 ? Math.min(oldest, time) : oldest;
      stamped.add(values.handle(row), time, values.bits(row), values.text(row), flags);
    }
    counters.read(stamped.size());
    deliver(stamped);
    if (stamped.size() > 0) {
      counters.deliveredAfter(System.currentTimeMillis() - oldest);
    }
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
   * Delivers BAD or OFF for the points, once, and lets no value pass until they are expected again.
   */
  synchronized void withdraw(List<Point> points, int why) {
    watches.clear();
    mark(points, why);
  }

  /** Delivers BAD for points that the adapter itself feeds, once. */
  synchronized void invalidate(List<Point> points) {
    mark(points, ValueBatch.BAD);
  }

  @GuardedBy("this")
  private void mark(List<Point> points, int why) {
    long now = System.currentTimeMillis();
    ValueBatch batch = new ValueBatch(0);
    for (Point point : points) {
      lastPublished.remove(point.address());
      if (!invalid.contains(point.handle())) {
        batch.add(point.handle(), now, 0, null, ValueBatch.ABSENT | why | ValueBatch.SERVER_TIME);
      }
    }
    deliver(batch);
    points.forEach(point -> invalid.add(point.handle()));
  }

  /** Delivers the status points that have changed. A point without a value becomes INVALID. */
  synchronized void publishStatus(List<Point> points, Function<Point, @Nullable PlcValue> status) {
    Map<String, @Nullable PlcValue> before = new HashMap<>(lastPublished);
    ValueBatch batch = new ValueBatch(0);
    for (Point point : points) {
      PlcValue value = status.apply(point);
      lastPublished.put(point.address(), value);
      if (statusPoints.add(point.handle()) || !Objects.equals(value, before.get(point.address()))) {
        addLastPublished(point, batch);
      }
    }
    deliver(batch);
  }

  /** Delivers values that the adapter has made and stamped itself, for some of the points. */
  synchronized void pass(ValueBatch values, List<Point> points) {
    if (values.size() == 0) {
      return;
    }
    Map<Integer, String> addresses =
        points.stream().collect(Collectors.toMap(Point::handle, Point::address));
    for (int row = 0; row < values.size(); row++) {
      invalid.remove(values.handle(row));
      lastPublished.put(
          requireNonNull(addresses.get(values.handle(row))),
          new PlcValue(values.bits(row), values.text(row)));
    }
    counters.read(values.size());
    deliver(values);
  }

  synchronized void addLastPublished(Point point, ValueBatch into) {
    PlcValue value = lastPublished.get(point.address());
    into.add(
        point.handle(),
        System.currentTimeMillis(),
        value == null ? 0 : value.bits(),
        value == null ? null : value.text(),
        ValueBatch.SERVER_TIME | (value == null ? ValueBatch.ABSENT | ValueBatch.BAD : 0));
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

  /** Raises at most one event of this kind a minute, for faults that can repeat quickly. */
  synchronized void raiseThrottled(PlcEvent.Kind kind, String message) {
    long now = PlcChannel.millis();
    if (now - raisedAt.getOrDefault(kind, now - REPEATED_EVENT_EVERY) >= REPEATED_EVENT_EVERY) {
      raisedAt.put(kind, now);
      raise(kind, message);
    }
  }

  /**
   * Returns false once the delivery is closed, since the values have then not reached the listener.
   */
  boolean secure(ValueBatch late, List<Point> points) {
    return !closed && listener.secure(late, points);
  }

  Map<Integer, String> faults() {
    return Map.copyOf(faults);
  }

  /** Nothing reaches the listener after this. */
  synchronized void close() {
    closed = true;
  }
}
