package org.archivar.connector.link;

import static java.util.Objects.requireNonNull;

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
 * The values of one PLC on their way to the listener: stamped, in order, and INVALID whenever the
 * link cannot vouch for them.
 */
final class Feed {
  private static final int NAMED_IN_EVENT = 5;
  private static final long REPEATED_EVENT_EVERY = 60_000;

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

  /** By handle. */
  private final Map<Integer, String> faults = new ConcurrentHashMap<>();

  private final Tally tally;
  private final Set<Integer> invalid = new HashSet<>();

  /** By address: what the adapter itself last gave a point, which no PLC could be asked for. */
  private final Map<String, @Nullable PlcValue> shown = new HashMap<>();

  private final Set<Integer> gauges = new HashSet<>();
  private final Map<PlcEvent.Kind, Long> raisedAt = new EnumMap<>(PlcEvent.Kind.class);
  private volatile boolean closed;

  Feed(PlcSettings settings, PlcListener listener, Tally tally) {
    this.tally = tally;
    this.settings = settings;
    this.listener = listener;
  }

  /** From now on the points' values pass. Each one's first gets the time of this call. */
  synchronized void expect(List<Point> points) {
    long now = System.currentTimeMillis();
    points.forEach(point -> watches.put(point.handle(), new Watch(point, now)));
  }

  /**
   * As {@link #expect}, for points that have failed while the connection stood: one that has had
   * its first value gets no other.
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
  synchronized boolean hasHeardOfAll() {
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
          tally.failed(watch.point.address() + ": " + fault);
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
        raiseNowAndThen(
            PlcEvent.Kind.QUEUE_OVERFLOW,
            "the PLC dropped changes of "
                + watch.point.address()
                + " because its queue was full; shorten publishInterval, or raise queueSize");
      }
      oldest = (flags & ValueBatch.INITIAL) == 0 ? Math.min(oldest, time) : oldest;
      stamped.add(values.handle(row), time, values.bits(row), values.text(row), flags);
    }
    tally.read(stamped.size());
    deliver(stamped);
    if (stamped.size() > 0) {
      tally.deliveredAfter(System.currentTimeMillis() - oldest);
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

  private void mark(List<Point> points, int why) {
    long now = System.currentTimeMillis();
    ValueBatch batch = new ValueBatch(0);
    for (Point point : points) {
      shown.remove(point.address());
      if (!invalid.contains(point.handle())) {
        batch.add(point.handle(), now, 0, null, ValueBatch.ABSENT | why | ValueBatch.SERVER_TIME);
      }
    }
    deliver(batch);
    points.forEach(point -> invalid.add(point.handle()));
  }

  /** Delivers the gauges that have changed. One without a value is INVALID. */
  synchronized void show(List<Point> points, Function<Point, @Nullable PlcValue> gauge) {
    Map<String, @Nullable PlcValue> before = new HashMap<>(shown);
    ValueBatch batch = new ValueBatch(0);
    for (Point point : points) {
      PlcValue value = gauge.apply(point);
      shown.put(point.address(), value);
      if (gauges.add(point.handle()) || !Objects.equals(value, before.get(point.address()))) {
        addShown(point, batch);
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
      shown.put(
          requireNonNull(addresses.get(values.handle(row))),
          new PlcValue(values.bits(row), values.text(row)));
    }
    tally.read(values.size());
    deliver(values);
  }

  synchronized void addShown(Point point, ValueBatch into) {
    PlcValue value = shown.get(point.address());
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

  /** For what may happen many times a second. */
  synchronized void raiseNowAndThen(PlcEvent.Kind kind, String message) {
    long now = Channel.millis();
    if (now - raisedAt.getOrDefault(kind, now - REPEATED_EVENT_EVERY) >= REPEATED_EVENT_EVERY) {
      raisedAt.put(kind, now);
      raise(kind, message);
    }
  }

  /** Once the feed is closed, nothing has reached the listener. */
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
