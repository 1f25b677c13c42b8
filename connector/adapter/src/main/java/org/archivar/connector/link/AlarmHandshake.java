package org.archivar.connector.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;

/**
 * Takes alarms from the PLC's array. The ComStates are polled: a level cannot be missed as an edge
 * can. A structure is acknowledged only when its samples are durable.
 */
final class AlarmHandshake {
  private static final long POLL_EVERY = 200;
  private static final long RETRY_EVERY = 5_000;
  private static final int COM_STATE = AlarmStructure.MEMBERS.size() - 1;

  private final Link link;
  private final PlcChannel channel;
  private final Session session;
  private final String array;
  private final int generation;

  /**
   * By structure, the alarm that has been delivered but not yet acknowledged. It must not be
   * delivered again.
   */
  private final Map<Integer, AlarmStructure> unanswered = new HashMap<>();

  private List<List<String>> structures = List.of();
  private List<Point> comStates = List.of();
  private List<Point> wanted = List.of();
  private Map<Integer, List<Point>> byId = Map.of();
  private long due = PlcChannel.millis();
  private boolean secured = true;
  private boolean answering = true;

  AlarmHandshake(Link link, PlcChannel channel, Session session, String array, int generation) {
    this.link = link;
    this.channel = channel;
    this.session = session;
    this.array = array;
    this.generation = generation;
  }

  /** Returns when the next step is due. */
  long step() throws PlcException {
    if (PlcChannel.millis() >= due) {
      try {
        poll();
        channel.fault(array, null);
        due = PlcChannel.millis() + POLL_EVERY;
      } catch (PlcException e) {
        if (e.reason() != PlcException.Reason.REJECTED) {
          throw e;
        }
        channel.fault(array, e.getMessage());
        link.ifCurrent(generation, () -> link.delivery().invalidate(link.plan().alarms()));
        structures = List.of();
        wanted = List.of();
        due = PlcChannel.millis() + RETRY_EVERY;
      }
    }
    return due;
  }

  private void poll() throws PlcException {
    if (structures.isEmpty()) {
      findStructures();
    }
    List<Point> now = link.plan().alarms();
    Set<Point> fresh = new LinkedHashSet<>();
    // While we did not answer, another client may have taken alarms that we never saw.
    wanted = link.plan().plc().writable() && !answering ? List.of() : wanted;
    answering = link.plan().plc().writable();
    if (!now.equals(wanted)) {
      fresh.addAll(now);
      wanted.forEach(fresh::remove);
      wanted = now;
      byId = now.stream().collect(Collectors.groupingBy(point -> partOf(point).id()));
    }
    Readings states = session.read(comStates);
    if (!states.faults().isEmpty()) {
      throw new PlcException(
          PlcException.Reason.REJECTED,
          "a ComState cannot be read: " + states.faults().values().iterator().next());
    }
    Map<Integer, AlarmStructure> offered = new TreeMap<>();
    List<AlarmStructure> present = new ArrayList<>();
    for (int row = 0; row < states.values().size(); row++) {
      int structure = states.values().handle(row);
      long state = states.values().bits(row);
      if (state == AlarmStructure.READ_ME) {
        read(structure, true).ifPresent(alarm -> offered.put(structure, alarm));
      } else {
        unanswered.remove(structure);
        if (state == AlarmStructure.READ && !fresh.isEmpty()) {
          read(structure, false).ifPresent(present::add);
        }
      }
    }
    present.addAll(offered.values());
    take(offered, fresh, present);
  }

  private void findStructures() throws PlcException {
    List<List<String>> found = session.structures(array);
    if (found.isEmpty()
        || found.stream().anyMatch(members -> members.size() != AlarmStructure.MEMBERS.size())) {
      throw new PlcException(
          PlcException.Reason.REJECTED,
          "is not an array of structures with " + AlarmStructure.MEMBERS.size() + " members");
    }
    structures = found;
    comStates =
        IntStream.range(0, found.size())
            .mapToObj(i -> Point.of(i, found.get(i).get(COM_STATE), PlcType.DINT))
            .toList();
  }

  private Optional<AlarmStructure> read(int structure, boolean offered) throws PlcException {
    try {
      AlarmStructure alarm = AlarmStructure.read(session, structures.get(structure));
      if (offered
          && alarm.alarmState() != AlarmStructure.EMPTY
          && byId.getOrDefault(alarm.id(), List.of()).stream()
              .noneMatch(point -> partOf(point).part() == AlarmPoint.Part.ALARM)) {
        throw new PlcException(
            PlcException.Reason.REJECTED,
            "no variable has the address " + AlarmPoint.PREFIX + alarm.id() + ".Alarm");
      }
      // The PLC may have locked it since we saw its state.
      return Optional.of(alarm)
          .filter(
              read -> read.comState() == (offered ? AlarmStructure.READ_ME : AlarmStructure.READ));
    } catch (PlcException e) {
      if (e.reason() != PlcException.Reason.REJECTED) {
        throw e;
      }
      String fault = "an alarm was not taken: " + e.getMessage();
      link.counters().failed(fault);
      if (!offered || answer(structure, AlarmStructure.ERROR)) {
        link.delivery().raise(PlcEvent.Kind.ALARM_REFUSED, fault);
      }
      return Optional.empty();
    }
  }

  /**
   * Delivers the offered alarms, makes them durable, and acknowledges them. A new alarm is
   * delivered as a live value. An alarm that has waited in the PLC, or that did not become durable
   * at the first attempt, is stored at its own times, where the store drops duplicates.
   */
  private void take(
      Map<Integer, AlarmStructure> offered, Set<Point> fresh, List<AlarmStructure> present)
      throws PlcException {
    ValueBatch live = new ValueBatch(0);
    ValueBatch late = new ValueBatch(0);
    List<Map.Entry<Integer, AlarmStructure>> inOrder =
        offered.entrySet().stream()
            .filter(entry -> entry.getValue().alarmState() != AlarmStructure.EMPTY)
            .sorted(Map.Entry.comparingByValue(AlarmStructure.IN_ORDER))
            .toList();
    for (Map.Entry<Integer, AlarmStructure> entry : inOrder) {
      AlarmStructure alarm = entry.getValue();
      boolean delivered = alarm.equals(unanswered.put(entry.getKey(), alarm));
      boolean waited =
          delivered || byId.getOrDefault(alarm.id(), List.of()).stream().anyMatch(fresh::contains);
      if (!delivered || (!secured && hasOwnTime(alarm))) {
        ValueBatch into = waited && hasOwnTime(alarm) ? late : live;
        if (alarm.alarmState() == AlarmStructure.WENT
            && alarm.came() != 0
            && (delivered || !Objects.equals(link.alarmOnsets().get(alarm.id()), alarm.came()))) {
          // Its value and message may have changed since it came.
          add(alarm.asItCame(), part -> part == AlarmPoint.Part.ALARM, into);
        }
        add(alarm, part -> true, into);
      }
    }
    link.ifCurrent(generation, () -> link.delivery().pass(live, wanted));
    deliverFirstValues(fresh, present);
    if (offered.isEmpty() || link.generationOf(channel) != generation) {
      return;
    }
    secured =
        link.delivery()
            .secure(
                late,
                offered.values().stream()
                    .flatMap(alarm -> byId.getOrDefault(alarm.id(), List.of()).stream())
                    .toList());
    if (!secured) {
      return;
    }
    for (Map.Entry<Integer, AlarmStructure> taken : offered.entrySet()) {
      // The PLC may have put another alarm there meanwhile, which our READ would wipe out.
      if (read(taken.getKey(), true).equals(Optional.of(taken.getValue()))
          && answer(taken.getKey(), AlarmStructure.READ)) {
        unanswered.remove(taken.getKey());
      }
    }
  }

  /** An old time is no sign of a wrong clock: the alarm may have waited for us. */
  private boolean hasOwnTime(AlarmStructure alarm) {
    PlcSettings settings = link.plan().plc().settings();
    return settings.plcTimestamps()
        && !channel.exceedsMaxSkew(channel.skew())
        && alarm.time() > TimeUnit.DAYS.toMillis(366)
        && alarm.time() - System.currentTimeMillis() <= settings.maxSkew().toMillis();
  }

  private void add(AlarmStructure alarm, Predicate<AlarmPoint.Part> known, ValueBatch values) {
    long now = System.currentTimeMillis();
    boolean own = hasOwnTime(alarm);
    if (alarm.alarmState() == AlarmStructure.CAME) {
      link.alarmOnsets().put(alarm.id(), alarm.came());
    }
    for (Point point : byId.getOrDefault(alarm.id(), List.of())) {
      if (!known.test(partOf(point).part())) {
        continue;
      }
      PlcValue value = alarm.part(partOf(point).part());
      values.add(
          point.handle(),
          own ? alarm.time() : now,
          value.bits(),
          value.text(),
          own ? 0 : ValueBatch.SERVER_TIME);
    }
  }

  /** Gives the points the latest state of their alarms as first values. */
  private void deliverFirstValues(Set<Point> points, List<AlarmStructure> present) {
    if (points.isEmpty()) {
      return;
    }
    Map<Integer, AlarmStructure> latest =
        present.stream()
            .filter(alarm -> alarm.alarmState() != AlarmStructure.EMPTY)
            .collect(Collectors.toMap(AlarmStructure::id, alarm -> alarm, AlarmStructure::laterOf));
    latest.values().stream()
        .filter(alarm -> alarm.alarmState() == AlarmStructure.CAME)
        .forEach(alarm -> link.alarmOnsets().put(alarm.id(), alarm.came()));
    ValueBatch values = new ValueBatch(points.size());
    long now = System.currentTimeMillis();
    for (Point point : points) {
      AlarmPoint address = partOf(point);
      PlcValue value =
          latest.getOrDefault(address.id(), AlarmStructure.none(address.id())).part(address.part());
      values.add(
          point.handle(),
          now,
          value.bits(),
          value.text(),
          ValueBatch.INITIAL | ValueBatch.SERVER_TIME);
    }
    link.ifCurrent(generation, () -> link.delivery().pass(values, wanted));
  }

  /** Writes the ComState. Returns false if writes are disabled. */
  private boolean answer(int structure, int comState) throws PlcException {
    if (!link.plan().plc().writable()) {
      return false;
    }
    link.write(comStates.get(structure), new PlcValue(comState, null));
    return true;
  }

  private static AlarmPoint partOf(Point point) {
    return AlarmPoint.at(point.address()).orElseThrow();
  }
}
