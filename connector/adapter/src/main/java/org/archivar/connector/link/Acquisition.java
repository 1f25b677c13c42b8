package org.archivar.connector.link;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.connector.api.Plc;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Priority;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;
import org.jspecify.annotations.Nullable;

/** Gets the values of a link's points from its active PLC, by reports or by polls, for one turn. */
final class Acquisition {

  private static final Duration DEFAULT_POLL_INTERVAL = Duration.ofSeconds(1);

  private final Link link;
  private final Channel channel;
  private final Session session;
  private final int turn;
  private final boolean reported;
  private final Feed feed;
  private final @Nullable AlarmHandshake alarms;
  private final Map<Priority, Long> nextPoll = new EnumMap<>(Priority.class);

  /** What the session has been asked for. */
  private Set<Point> asked = Set.of();

  private Map<Priority, List<Point>> byPriority = Map.of();
  private Link.@Nullable Order followed;
  private long nextRetry;
  private volatile boolean running;

  Acquisition(Link link, Channel channel, Session session, int turn, boolean reported) {
    this.link = link;
    nextRetry = Channel.millis() + link.tuning().faultRetryInterval();
    this.channel = channel;
    this.session = session;
    this.turn = turn;
    this.reported = reported;
    feed = link.feed();
    Plc plc = link.order().plc();
    String array = plc.settings().alarms();
    alarms =
        array == null || plc.simulation() != null
            ? null
            : new AlarmHandshake(link, channel, session, array, turn);
  }

  int turn() {
    return turn;
  }

  /** Returns when the next step is due. */
  long step() throws PlcException {
    ask();
    long due = reported ? nextRetry : poll();
    if (alarms != null) {
      due = Math.min(due, alarms.step());
    }
    if (!running && feed.hasHeardOfAll()) {
      running = true;
      link.running(turn);
    }
    return due;
  }

  void accept(Readings readings) {
    link.during(turn, () -> feed.accept(readings));
    if (!running) {
      channel.wake();
    }
  }

  /** The classes that are due together are read together, so that neighbours share a request. */
  private long poll() throws PlcException {
    long now = Channel.millis();
    Map<Priority, Duration> intervals = link.order().plc().settings().pollIntervals();
    Duration normal = intervals.getOrDefault(Priority.NORMAL, DEFAULT_POLL_INTERVAL);
    List<Priority> due =
        Stream.of(Priority.values())
            .filter(priority -> priority == Priority.NORMAL || byPriority.containsKey(priority))
            .filter(priority -> nextPoll.getOrDefault(priority, now) <= now)
            .toList();
    due.forEach(
        priority ->
            nextPoll.put(
                priority,
                Math.max(
                    nextPoll.getOrDefault(priority, now)
                        + intervals.getOrDefault(priority, normal).toMillis(),
                    now)));
    List<Point> points =
        due.stream()
            .flatMap(priority -> byPriority.getOrDefault(priority, List.of()).stream())
            .toList();
    if (!points.isEmpty()) {
      long began = System.nanoTime();
      Readings readings = session.read(points);
      link.tally().updated(System.nanoTime() - began);
      link.during(turn, () -> feed.accept(readings));
    }
    if (due.contains(Priority.NORMAL)) {
      link.during(turn, feed::polled);
    }
    return Collections.min(nextPoll.values());
  }

  /** Brings the session in line with the wanted points, and asks again for those that failed. */
  private void ask() throws PlcException {
    Link.Order order = link.order();
    Set<Point> stale = reported && Channel.millis() >= nextRetry ? faultsToRetry() : Set.of();
    if (stale.isEmpty() && isFollowed(order)) {
      return;
    }
    Set<Point> next = order.inPlc();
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
    if (reported) {
      session.unwatch(dropped);
    }
    asked = next;
    followed = order;
    byPriority = next.stream().collect(Collectors.groupingBy(Point::priority));
    link.during(
        turn,
        () -> {
          feed.keepOnly(order.plc().points());
          feed.expect(
              added.stream()
                  .filter(point -> !staying.contains(point.handle()) && !stale.contains(point))
                  .toList());
          feed.expectAgain(added.stream().filter(stale::contains).toList());
        });
    if (reported) {
      session.watch(added);
    } else {
      nextPoll
          .keySet()
          .removeIf(
              priority ->
                  !added.isEmpty()
                      || (priority != Priority.NORMAL && !byPriority.containsKey(priority)));
    }
  }

  @SuppressWarnings("ReferenceEquality") // Comparing all points at every step would cost too much.
  private boolean isFollowed(Link.Order order) {
    return order == followed;
  }

  private Set<Point> faultsToRetry() {
    nextRetry = Channel.millis() + link.tuning().faultRetryInterval();
    Set<Integer> faulty = feed.faults().keySet();
    return faulty.isEmpty()
        ? Set.of()
        : asked.stream()
            .filter(point -> faulty.contains(point.handle()))
            .collect(Collectors.toSet());
  }

  /** The PLC stands by from now on, or is about to be asked anew. */
  void end() throws PlcException {
    if (reported) {
      session.unwatch(List.copyOf(asked));
    }
  }
}
