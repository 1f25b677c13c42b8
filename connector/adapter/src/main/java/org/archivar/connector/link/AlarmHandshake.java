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
  private static final long LOOK_EVERY = 200;
  private static final long RETRY_EVERY = 5_000;
  private static final int COM_STATE = Alarm.MEMBERS.size() - 1;

  private final Link link;
  private final Channel channel;
  private final Session session;
  private final String array;
  private final int turn;

  /** By structure: what has been fed but not yet acknowledged, and so must not be fed again. */
  private final Map<Integer, Alarm> unanswered = new HashMap<>();

  private List<List<String>> structures = List.of();
  private List<Point> comStates = List.of();
  private List<Point> wanted = List.of();
  private Map<Integer, List<Point>> byId = Map.of();
  private long due = Channel.millis();
  private boolean secured = true;
  private boolean answering = true;

  AlarmHandshake(Link link, Channel channel, Session session, String array, int turn) {
    this.link = link;
    this.channel = channel;
    this.session = session;
    this.array = array;
    this.turn = turn;
  }

  /** Returns when the next step is due. */
  long step() throws PlcException {
    if (Channel.millis() >= due) {
      try {
        look();
        channel.fault(array, null);
        due = Channel.millis() + LOOK_EVERY;
      } catch (PlcException e) {
        if (e.reason() != PlcException.Reason.REJECTED) {
          throw e;
        }
        channel.fault(array, e.getMessage());
        link.during(turn, () -> link.feed().invalidate(link.order().alarms()));
        structures = List.of();
        wanted = List.of();
        due = Channel.millis() + RETRY_EVERY;
      }
    }
    return due;
  }

  private void look() throws PlcException {
    if (structures.isEmpty()) {
      findStructures();
    }
    List<Point> now = link.order().alarms();
    Set<Point> fresh = new LinkedHashSet<>();
    // While we did not answer, another client may have taken alarms that we never saw.
    wanted = link.order().plc().writable() && !answering ? List.of() : wanted;
    answering = link.order().plc().writable();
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
    Map<Integer, Alarm> offered = new TreeMap<>();
    List<Alarm> standing = new ArrayList<>();
    for (int row = 0; row < states.values().size(); row++) {
      int structure = states.values().handle(row);
      long state = states.values().bits(row);
      if (state == Alarm.READ_ME) {
        read(structure, true).ifPresent(alarm -> offered.put(structure, alarm));
      } else {
        unanswered.remove(structure);
        if (state == Alarm.READ && !fresh.isEmpty()) {
          read(structure, false).ifPresent(standing::add);
        }
      }
    }
    standing.addAll(offered.values());
    take(offered, fresh, standing);
  }

  private void findStructures() throws PlcException {
    List<List<String>> found = session.structures(array);
    if (found.isEmpty()
        || found.stream().anyMatch(members -> members.size() != Alarm.MEMBERS.size())) {
      throw new PlcException(
          PlcException.Reason.REJECTED,
          "is not an array of structures with " + Alarm.MEMBERS.size() + " members");
    }
    structures = found;
    comStates =
        IntStream.range(0, found.size())
            .mapToObj(i -> Point.of(i, found.get(i).get(COM_STATE), PlcType.DINT))
            .toList();
  }

  private Optional<Alarm> read(int structure, boolean offered) throws PlcException {
    try {
      Alarm alarm = Alarm.read(session, structures.get(structure));
      if (offered
          && alarm.alarmState() != Alarm.EMPTY
          && byId.getOrDefault(alarm.id(), List.of()).stream()
              .noneMatch(point -> partOf(point).part() == AlarmPoint.Part.ALARM)) {
        throw new PlcException(
            PlcException.Reason.REJECTED,
            "no variable has the address " + AlarmPoint.PREFIX + alarm.id() + ".Alarm");
      }
      // The PLC may have locked it since we saw its state.
      return Optional.of(alarm)
          .filter(read -> read.comState() == (offered ? Alarm.READ_ME : Alarm.READ));
    } catch (PlcException e) {
      if (e.reason() != PlcException.Reason.REJECTED) {
        throw e;
      }
      String fault = "an alarm was not taken: " + e.getMessage();
      link.tally().failed(fault);
      if (!offered || answer(structure, Alarm.ERROR)) {
        link.feed().raise(PlcEvent.Kind.ALARM_REFUSED, fault);
      }
      return Optional.empty();
    }
  }

  /**
   * An alarm that has waited for us, or whose samples were not secured at the first attempt, is
   * stored at its own times, which takes no sample twice. One that is news goes the way of live
   * values.
   */
  private void take(Map<Integer, Alarm> offered, Set<Point> fresh, List<Alarm> standing)
      throws PlcException {
    ValueBatch live = new ValueBatch(0);
    ValueBatch late = new ValueBatch(0);
    List<Map.Entry<Integer, Alarm>> inOrder =
        offered.entrySet().stream()
            .filter(entry -> entry.getValue().alarmState() != Alarm.EMPTY)
            .sorted(Map.Entry.comparingByValue(Alarm.IN_ORDER))
            .toList();
    for (Map.Entry<Integer, Alarm> entry : inOrder) {
      Alarm alarm = entry.getValue();
      boolean fed = alarm.equals(unanswered.put(entry.getKey(), alarm));
      boolean waited =
          fed || byId.getOrDefault(alarm.id(), List.of()).stream().anyMatch(fresh::contains);
      if (!fed || (!secured && hasOwnTime(alarm))) {
        ValueBatch into = waited && hasOwnTime(alarm) ? late : live;
        if (alarm.alarmState() == Alarm.WENT
            && alarm.came() != 0
            && (fed || !Objects.equals(link.alarmsCome().get(alarm.id()), alarm.came()))) {
          // Its value and message may have changed since it came.
          add(alarm.asItCame(), part -> part == AlarmPoint.Part.ALARM, into);
        }
        add(alarm, part -> true, into);
      }
    }
    link.during(turn, () -> link.feed().pass(live, wanted));
    begin(fresh, standing);
    if (offered.isEmpty() || link.turnOf(channel) != turn) {
      return;
    }
    secured =
        link.feed()
            .secure(
                late,
                offered.values().stream()
                    .flatMap(alarm -> byId.getOrDefault(alarm.id(), List.of()).stream())
                    .toList());
    if (!secured) {
      return;
    }
    for (Map.Entry<Integer, Alarm> taken : offered.entrySet()) {
      // If the PLC has not waited for us, the 2 would wipe out what it has put there since.
      if (read(taken.getKey(), true).equals(Optional.of(taken.getValue()))
          && answer(taken.getKey(), Alarm.READ)) {
        unanswered.remove(taken.getKey());
      }
    }
  }

  /** An old time is no sign of a wrong clock: the alarm may have waited for us. */
  private boolean hasOwnTime(Alarm alarm) {
    PlcSettings settings = link.order().plc().settings();
    return settings.plcTimestamps()
        && !channel.isOff(channel.skew())
        && alarm.time() > TimeUnit.DAYS.toMillis(366)
        && alarm.time() - System.currentTimeMillis() <= settings.maxSkew().toMillis();
  }

  private void add(Alarm alarm, Predicate<AlarmPoint.Part> known, ValueBatch values) {
    long now = System.currentTimeMillis();
    boolean own = hasOwnTime(alarm);
    if (alarm.alarmState() == Alarm.CAME) {
      link.alarmsCome().put(alarm.id(), alarm.came());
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
  private void begin(Set<Point> points, List<Alarm> standing) {
    if (points.isEmpty()) {
      return;
    }
    Map<Integer, Alarm> latest =
        standing.stream()
            .filter(alarm -> alarm.alarmState() != Alarm.EMPTY)
            .collect(Collectors.toMap(Alarm::id, alarm -> alarm, Alarm::laterOf));
    latest.values().stream()
        .filter(alarm -> alarm.alarmState() == Alarm.CAME)
        .forEach(alarm -> link.alarmsCome().put(alarm.id(), alarm.came()));
    ValueBatch values = new ValueBatch(points.size());
    long now = System.currentTimeMillis();
    for (Point point : points) {
      AlarmPoint address = partOf(point);
      PlcValue value =
          latest.getOrDefault(address.id(), Alarm.none(address.id())).part(address.part());
      values.add(
          point.handle(),
          now,
          value.bits(),
          value.text(),
          ValueBatch.INITIAL | ValueBatch.SERVER_TIME);
    }
    link.during(turn, () -> link.feed().pass(values, wanted));
  }

  /** Tells whether it was written: not while writes are disabled. */
  private boolean answer(int structure, int comState) throws PlcException {
    if (!link.order().plc().writable()) {
      return false;
    }
    link.write(comStates.get(structure), new PlcValue(comState, null));
    return true;
  }

  private static AlarmPoint partOf(Point point) {
    return AlarmPoint.at(point.address()).orElseThrow();
  }
}
