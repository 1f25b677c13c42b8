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

/**
 * Gets the values of a link's points from the active PLC, by subscription or by polling. It lasts
 * for one generation of the link.
 */
final class Acquisition {

  private static final Duration DEFAULT_POLL_INTERVAL = Duration.ofSeconds(1);

  private final Link link;
  private final PlcChannel channel;
  private final Session session;
  private final int generation;
  private final boolean subscribed;
  private final ValueDelivery delivery;
  private final @Nullable AlarmHandshake alarms;
  private final Map<Priority, Long> nextPoll = new EnumMap<>(Priority.class);

  /** The points that the session has been asked for. */
  private Set<Point> requested = Set.of();

  private Map<Priority, List<Point>> byPriority = Map.of();
  private Link.@Nullable Plan appliedPlan;
  private long nextRetry;
  private volatile boolean running;

  Acquisition(Link link, PlcChannel channel, Session session, int generation, boolean subscribed) {
    this.link = link;
    nextRetry = PlcChannel.millis() + link.tuning().faultRetryInterval();
    this.channel = channel;
    this.session = session;
    this.generation = generation;
    this.subscribed = subscribed;
    delivery = link.delivery();
    Plc plc = link.plan().plc();
    String array = plc.settings().alarms();
    alarms =
        array == null || plc.simulation() != null
            ? null
            : new AlarmHandshake(link, channel, session, array, generation);
  }

  int generation() {
    return generation;
  }

  /** Returns when the next step is due. */
  long step() throws PlcException {
    updatePoints();
    long due = subscribed ? nextRetry : poll();
    if (alarms != null) {
      due = Math.min(due, alarms.step());
    }
    if (!running && delivery.hasAllFirstValues()) {
      running = true;
      link.running(generation);
    }
    return due;
  }

  void accept(Readings readings) {
    link.ifCurrent(generation, () -> delivery.accept(readings));
    if (!running) {
      channel.wake();
    }
  }

  /** Priorities that are due together are read together, so that neighbours share a request. */
  private long poll() throws PlcException {
    long now = PlcChannel.millis();
    Map<Priority, Duration> intervals = link.plan().plc().settings().pollIntervals();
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
      link.counters().updated(System.nanoTime() - began);
      link.ifCurrent(generation, () -> delivery.accept(readings));
    }
    if (due.contains(Priority.NORMAL)) {
      link.ifCurrent(generation, delivery::polled);
    }
    return Collections.min(nextPoll.values());
  }

  /** Brings the session in line with the wanted points, and asks again for those that failed. */
  private void updatePoints() throws PlcException {
    Link.Plan plan = link.plan();
    Set<Point> stale = subscribed && PlcChannel.millis() >= nextRetry ? faultsToRetry() : Set.of();
    if (stale.isEmpty() && isApplied(plan)) {
      return;
    }
    Set<Point> next = plan.inPlc();
    // A point that keeps its handle has only changed what it reports, and must miss no value.
    Set<Integer> staying =
        next.stream()
            .filter(point -> !stale.contains(point))
            .map(Point::handle)
            .collect(Collectors.toCollection(HashSet::new));
    staying.retainAll(requested.stream().map(Point::handle).collect(Collectors.toSet()));
    List<Point> dropped =
        requested.stream().filter(point -> !staying.contains(point.handle())).toList();
    List<Point> added =
        next.stream().filter(point -> stale.contains(point) || !requested.contains(point)).toList();
    if (subscribed) {
      session.unwatch(dropped);
    }
    requested = next;
    appliedPlan = plan;
    byPriority = next.stream().collect(Collectors.groupingBy(Point::priority));
    link.ifCurrent(
        generation,
        () -> {
          delivery.keepOnly(plan.plc().points());
          delivery.expect(
              added.stream()
                  .filter(point -> !staying.contains(point.handle()) && !stale.contains(point))
                  .toList());
          delivery.expectAgain(added.stream().filter(stale::contains).toList());
        });
    if (subscribed) {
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
  private boolean isApplied(Link.Plan plan) {
    return plan == appliedPlan;
  }

  private Set<Point> faultsToRetry() {
    nextRetry = PlcChannel.millis() + link.tuning().faultRetryInterval();
    Set<Integer> faulty = delivery.faults().keySet();
    return faulty.isEmpty()
        ? Set.of()
        : requested.stream()
            .filter(point -> faulty.contains(point.handle()))
            .collect(Collectors.toSet());
  }

  /** Ends the subscription, because the PLC becomes the standby or a new generation begins. */
  void end() throws PlcException {
    if (subscribed) {
      session.unwatch(List.copyOf(requested));
    }
  }
}
