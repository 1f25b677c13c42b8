package org.archivar.connector.nvl;

import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;
import org.jspecify.annotations.Nullable;

/**
 * Follows one list. Silence makes its values INVALID but does not end the session: a telegram that
 * came between two sessions would be lost, and a PLC cannot be asked to send it again.
 */
final class NvlSession implements Session {
  /** How long a network may hold back or repeat a datagram. */
  private static final long REORDER_WINDOW = TimeUnit.SECONDS.toNanos(1);

  private static final int MAX_EARLY_TELEGRAMS = 4_096;

  private record Received(Telegram telegram, InetAddress from, long at) {}

  private record Watch(Point point, ListElement element) {}

  private final NvlOptions options;
  private final @Nullable InetAddress sender;
  private final Duration timeout;
  private final Inbox inbox;
  private final LongSupplier nanos;
  private final Consumer<NvlSession> onClose;

  /**
   * The latest telegram of each packet that is not silent. It is read without the lock, which is
   * held while values are delivered.
   */
  private final Map<Integer, Received> latest = new ConcurrentHashMap<>();

  private final Set<Integer> everReceived = ConcurrentHashMap.newKeySet();

  /** The watched points, by packet and handle. */
  @GuardedBy("this")
  private final Map<Integer, Map<Integer, Watch>> watches = new HashMap<>();

  /** The telegrams that came before the first points were watched; null from then on. */
  @GuardedBy("this")
  private @Nullable List<Received> early = new ArrayList<>();

  @GuardedBy("this")
  private @Nullable Received last;

  NvlSession(
      NvlOptions options,
      @Nullable InetAddress sender,
      Duration timeout,
      Inbox inbox,
      LongSupplier nanos,
      Consumer<NvlSession> onClose) {
    this.options = options;
    this.sender = sender;
    this.timeout = timeout;
    this.inbox = inbox;
    this.nanos = nanos;
    this.onClose = onClose;
  }

  /** Takes any datagram that has come to the port. */
  synchronized void receive(InetAddress from, byte[] datagram) {
    if (sender != null && !sender.equals(from)) {
      return;
    }
    try {
      Telegram telegram = Telegram.of(datagram);
      if (telegram.listId() != options.listId()) {
        return;
      }
      telegram.check(options.layout());
      if (last != null && isFresh(last) && !last.from().equals(from)) {
        throw new InvalidDataException(
            last.from().getHostAddress() + " sends a list of the same id; set sender");
      }
      last = new Received(telegram, from, nanos.getAsLong());
      if (early == null) {
        take(last);
      } else if (early.size() < MAX_EARLY_TELEGRAMS) {
        early.add(last);
      } else {
        early.set(MAX_EARLY_TELEGRAMS - 1, last);
      }
    } catch (InvalidDataException e) {
      inbox.malformed("a telegram from " + from.getHostAddress() + " was dropped: " + e.cause());
    }
  }

  @GuardedBy("this")
  private void take(Received received) {
    Telegram telegram = received.telegram();
    expire(telegram.packet());
    Received before = latest.get(telegram.packet());
    byte[] known = null;
    if (before != null) {
      short ahead = (short) (telegram.counter() - before.telegram().counter());
      boolean soon = received.at() - before.at() < Math.min(REORDER_WINDOW, timeout.toNanos() / 2);
      if (soon
          && (ahead < 0
              || (ahead == 0 && Arrays.equals(telegram.data(), before.telegram().data())))) {
        return;
      }
      // If the counter falls back after a pause, the PLC has restarted.
      known = ahead < 0 ? null : before.telegram().data();
    }
    latest.put(telegram.packet(), received);
    everReceived.add(telegram.packet());
    Readings readings = new Readings(0);
    for (Watch watch : watching(telegram.packet())) {
      if (known == null
          || watch.point().onTimestamp()
          || watch.element().differs(telegram.data(), known)) {
        decode(watch, telegram, known == null ? ValueBatch.INITIAL : 0, readings);
      }
    }
    send(readings);
  }

  /** Reports the packets that have fallen silent. */
  synchronized void expire() {
    latest.keySet().forEach(this::expire);
  }

  private void expire(int packet) {
    Received received = latest.get(packet);
    if (received != null && !isFresh(received)) {
      latest.remove(packet);
      Readings readings = new Readings(0);
      watching(packet).forEach(watch -> readings.fault(watch.point(), silence(packet)));
      send(readings);
    }
  }

  private boolean isFresh(Received received) {
    return nanos.getAsLong() - received.at() <= timeout.toNanos();
  }

  private String silence(int packet) {
    return "no telegram with packet "
        + packet
        + " of list "
        + options.listId()
        + (everReceived.contains(packet) ? " for " + timeout : " yet");
  }

  private synchronized Collection<Watch> watching(int packet) {
    return watches.getOrDefault(packet, Map.of()).values();
  }

  /**
   * A point without a value gets its fault at once. Otherwise a much later telegram would count as
   * the answer to this call, and be dated back to it.
   */
  @Override
  public synchronized void watch(List<Point> points) {
    unwatch(points);
    Readings readings = new Readings(0);
    List<Watch> added = new ArrayList<>();
    for (Point point : points) {
      try {
        ListElement element = options.layout().locate(point);
        Watch watch = new Watch(point, element);
        added.add(watch);
        watches
            .computeIfAbsent(element.packet(), unused -> new LinkedHashMap<>())
            .put(point.handle(), watch);
      } catch (InvalidDataException e) {
        readings.fault(point, e.cause());
      }
    }
    List<Received> waiting =
        requireNonNullElse(early, List.<Received>of()).stream().filter(this::isFresh).toList();
    early = null;
    waiting.forEach(this::take);
    Set<Integer> delivered =
        waiting.stream().map(received -> received.telegram().packet()).collect(Collectors.toSet());
    added.stream()
        .filter(watch -> !delivered.contains(watch.element().packet()))
        .forEach(watch -> addLatest(watch, readings));
    send(readings);
  }

  @Override
  public synchronized void unwatch(List<Point> points) {
    Set<Integer> handles = points.stream().map(Point::handle).collect(Collectors.toSet());
    watches.values().forEach(ofPacket -> ofPacket.keySet().removeIf(handles::contains));
  }

  /** Returns the values that the PLC sent last. */
  @Override
  public Readings read(List<Point> points) {
    Readings readings = new Readings(points.size());
    for (Point point : points) {
      try {
        addLatest(new Watch(point, options.layout().locate(point)), readings);
      } catch (InvalidDataException e) {
        readings.fault(point, e.cause());
      }
    }
    return readings;
  }

  private void addLatest(Watch watch, Readings into) {
    Received received = latest.get(watch.element().packet());
    if (received == null || !isFresh(received)) {
      into.fault(watch.point(), silence(watch.element().packet()));
    } else {
      decode(watch, received.telegram(), 0, into);
    }
  }

  private void decode(Watch watch, Telegram telegram, int flags, Readings into) {
    try {
      PlcValue value = watch.element().decode(telegram.data(), options.encoding());
      into.values()
          .add(watch.point().handle(), ValueBatch.NO_TIME, value.bits(), value.text(), flags);
    } catch (InvalidDataException e) {
      into.fault(watch.point(), e.cause());
    }
  }

  private void send(Readings readings) {
    if (readings.values().size() > 0) {
      inbox.accept(readings);
    }
  }

  void lost(String cause) {
    inbox.lost(cause);
  }

  /** Checks nothing, since a sending PLC cannot be asked. */
  @Override
  public OptionalLong probe() {
    return OptionalLong.empty();
  }

  @Override
  public boolean isSilent() {
    return latest.isEmpty();
  }

  @Override
  public void close() {
    onClose.accept(this);
  }
}
