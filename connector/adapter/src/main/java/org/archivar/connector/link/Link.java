package org.archivar.connector.link;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.connector.api.BufferedBlock;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.Plc;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcListener;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Tuning;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.driver.Session;
import org.archivar.connector.driver.SessionFactory;
import org.archivar.connector.rda.BlockReader;
import org.jspecify.annotations.Nullable;

/**
 * One connection: its channel to the PLC, or the two to a pair, and which of them is read. Its lock
 * is taken before the feed's, and never held while a PLC is waited for.
 */
public final class Link {
  private final SessionFactory sessions;
  private final Tuning tuning;
  private final Feed feed;
  private final Tally tally;
  private final List<Channel> channels;
  private final Map<Integer, Long> alarmsCome = new ConcurrentHashMap<>();

  /** By trigger, the turn in which its block was read. */
  private final Map<String, Integer> blockTurns = new ConcurrentHashMap<>();

  private volatile Order order;
  private volatile @Nullable Channel active;
  private volatile Diagnosis.State state;
  private boolean secondaryPreferred;

  /** Counts the changes of the active channel; values asked for in an earlier turn do not pass. */
  private volatile int turn;

  /** What the link is to do, with the points by where their values come from. */
  record Order(Plc plc, Set<Point> inPlc, List<Point> alarms, List<Point> gauges) {
    static Order of(Plc plc) {
      Function<Origin, List<Point>> from =
          origin -> plc.points().stream().filter(point -> originOf(plc, point) == origin).toList();
      return new Order(
          plc,
          new LinkedHashSet<>(from.apply(Origin.PLC)),
          from.apply(Origin.ALARM),
          from.apply(Origin.GAUGE));
    }

    List<Point> needingThePlc() {
      return Stream.concat(inPlc.stream(), alarms.stream()).toList();
    }
  }

  Link(Plc plc, SessionFactory sessions, Tuning tuning, PlcListener listener, Tally tally) {
    this.tuning = tuning;
    this.sessions = sessions;
    this.tally = tally;
    order = Order.of(plc);
    feed = new Feed(plc.settings(), listener, tally);
    state = plc.stopped() ? Diagnosis.State.STOPPED : Diagnosis.State.RECONNECTING;
    PlcSettings settings = plc.settings();
    channels =
        Stream.of(settings.url(), plc.simulation() == null ? settings.secondaryUrl() : null)
            .filter(url -> url != null && !plc.stopped())
            .map(url -> new Channel(this, settings.at(requireNonNull(url))))
            .toList();
  }

  /** A simulation stands in for the alarms too. */
  private static Origin originOf(Plc plc, Point point) {
    Origin origin = Origin.of(plc.settings(), point);
    return origin == Origin.ALARM && plc.simulation() != null ? Origin.PLC : origin;
  }

  /**
   * The ending links of the connection must first have said their last word to the PLC, and freed
   * their sessions.
   */
  void start(Executor threads, @Nullable Link before, List<Link> ending) {
    if (before != null) {
      secondaryPreferred = before.secondaryPreferred;
      markIfStopped();
    } else {
      // The caller may be the application that is still starting, and cannot take values yet.
      threads.execute(this::markIfStopped);
    }
    for (Channel channel : channels) {
      threads.execute(
          () -> {
            ending.forEach(Link::awaitEnd);
            channel.run();
          });
    }
  }

  /** Takes new points and the write guard over; false if it takes a new link. */
  boolean adopt(Plc next) {
    Plc now = order.plc();
    if (!next.settings().equals(now.settings())
        || next.stopped() != now.stopped()
        || !Objects.equals(next.simulation(), now.simulation())) {
      return false;
    }
    order = Order.of(next);
    markIfStopped();
    channels.forEach(Channel::wake);
    return true;
  }

  private synchronized void markIfStopped() {
    if (order.plc().stopped()) {
      feed.withdraw(order.needingThePlc(), ValueBatch.OFF);
    } else if (active == null && channels.stream().allMatch(Channel::hasFailed)) {
      feed.withdraw(order.needingThePlc(), ValueBatch.BAD);
    }
    showGauges();
  }

  synchronized void end(boolean invalidate) {
    if (invalidate && !order.plc().stopped()) {
      feed.withdraw(order.needingThePlc(), ValueBatch.BAD);
    }
    feed.close();
    channels.forEach(Channel::end);
  }

  void awaitEnd() {
    channels.forEach(Channel::awaitEnd);
  }

  boolean hasEnded() {
    return channels.stream().allMatch(Channel::hasEnded);
  }

  SessionFactory sessions() {
    return sessions;
  }

  Tuning tuning() {
    return tuning;
  }

  Feed feed() {
    return feed;
  }

  Tally tally() {
    return tally;
  }

  /** By ID, when each alarm came that has been reported as come. It outlives a session. */
  Map<Integer, Long> alarmsCome() {
    return alarmsCome;
  }

  Order order() {
    return order;
  }

  Diagnosis.State state() {
    return state;
  }

  /** The turn in which the channel is read, or 0 while it stands by. */
  synchronized int turnOf(Channel channel) {
    return channel.equals(active) ? turn : 0;
  }

  /** Does work on the feed, unless the turn is over. */
  synchronized void during(int ofTurn, Runnable work) {
    if (ofTurn == turn) {
      work.run();
    }
  }

  public synchronized void prefer(boolean secondary) {
    if (secondaryPreferred != secondary) {
      secondaryPreferred = secondary;
      choose();
    }
  }

  /** Picks the channel to read from, after one has come up or gone down. */
  synchronized void choose() {
    if (channels.isEmpty()) {
      return;
    }
    Channel first = channels.get(secondaryPreferred ? channels.size() - 1 : 0);
    Channel other = channels.get(secondaryPreferred ? 0 : channels.size() - 1);
    // At a start, the other one does not step in merely because it was quicker.
    Channel next =
        first.isUp()
            ? first
            : other.isUp() && (first.hasFailed() || other.equals(active)) ? other : null;
    Channel before = active;
    if (before != null ? !before.isUp() : next == null && first.hasFailed()) {
      feed.withdraw(order.needingThePlc(), ValueBatch.BAD);
    }
    if (!Objects.equals(before, next)) {
      active = next;
      turn++;
      state = next == null ? Diagnosis.State.RECONNECTING : Diagnosis.State.STARTING;
      if (next != null && channels.size() > 1) {
        feed.raise(
            PlcEvent.Kind.SWITCHOVER,
            "reading from the "
                + (next.equals(channels.get(0)) ? "primary " : "secondary ")
                + next.url());
      }
      channels.forEach(Channel::wake);
    }
    showGauges();
  }

  /** Every point has had its first value, or its fault. */
  void running(int ofTurn) {
    during(
        ofTurn,
        () -> {
          state = Diagnosis.State.RUNNING;
          showGauges();
          channels.forEach(Channel::wake);
        });
  }

  synchronized void showGauges() {
    if (!order.gauges().isEmpty()) {
      Diagnosis now = diagnosis(Map.of());
      feed.show(order.gauges(), point -> Gauge.at(point.address()).orElseThrow().read(now));
    }
  }

  Diagnosis diagnosis() {
    Map<String, String> faults = new TreeMap<>();
    Map<Integer, String> byHandle = feed.faults();
    order.inPlc().stream()
        .filter(point -> byHandle.containsKey(point.handle()))
        .forEach(point -> faults.put(point.address(), byHandle.get(point.handle())));
    channels.forEach(channel -> faults.putAll(channel.faults()));
    return diagnosis(faults);
  }

  private Diagnosis diagnosis(Map<String, String> faults) {
    Channel read = active;
    int status = 0;
    for (int i = 0; i < channels.size(); i++) {
      status |= ((channels.get(i).isUp() ? 1 : 0) | (channels.get(i).equals(read) ? 4 : 0)) << i;
    }
    String errors = errors();
    Session open = read == null ? null : read.session();
    return new Diagnosis(
        name(),
        open != null && open.isSilent() ? Diagnosis.State.RECONNECTING : state,
        errors.isEmpty() ? null : errors,
        read == null ? null : read.skew(),
        order.plc().points().size(),
        faults,
        status,
        tally.statistics());
  }

  private String errors() {
    return channels.stream()
        .map(Channel::error)
        .filter(Objects::nonNull)
        .collect(Collectors.joining("; "));
  }

  String name() {
    return order.plc().settings().name();
  }

  public ValueBatch read(List<Point> points) throws PlcException {
    Plc plc = order.plc();
    Map<Boolean, List<Point>> inPlc =
        points.stream()
            .collect(Collectors.partitioningBy(point -> originOf(plc, point) == Origin.PLC));
    List<Point> asked = inPlc.getOrDefault(true, List.of());
    ValueBatch timed = new ValueBatch(points.size());
    ValueBatch read = asked.isEmpty() ? new ValueBatch(0) : session().read(asked).values();
    tally.read(read.size());
    for (int row = 0; row < read.size(); row++) {
      boolean untimed = read.time(row) == ValueBatch.NO_TIME;
      timed.add(
          read.handle(row),
          untimed ? System.currentTimeMillis() : read.time(row),
          read.bits(row),
          read.text(row),
          read.flags(row) | (untimed ? ValueBatch.SERVER_TIME : 0));
    }
    inPlc.getOrDefault(false, List.of()).forEach(point -> feed.addShown(point, timed));
    return timed;
  }

  public BufferedBlock readBlock(Point trigger, long latest) throws PlcException {
    blockTurns.put(trigger.address(), turn);
    BufferedBlock block =
        new BlockReader(trigger, order.plc().settings().zone(), latest).read(session());
    tally.read(block.values().size());
    return block;
  }

  /** To both PLCs of a pair. It has failed if it fails at the active one. */
  public void write(Point point, PlcValue value) throws PlcException {
    if (!order.plc().writable()) {
      throw new PlcException(
          PlcException.Reason.READ_ONLY,
          "the connection " + name() + " is not writable; set writable: true to allow writes");
    }
    if (Origin.of(order.plc().settings(), point) != Origin.PLC) {
      throw new PlcException(PlcException.Reason.REJECTED, point.address() + " can only be read");
    }
    Session first = session();
    Integer readIn = blockTurns.remove(point.address());
    if (readIn != null && readIn != turn) {
      throw new PlcException(
          PlcException.Reason.UNREACHABLE,
          "the block was read in another session, and is read again first");
    }
    write(first, point, value);
    for (Channel channel : channels) {
      Session standby = channel.session();
      try {
        if (standby != null && !standby.equals(first)) {
          write(standby, point, value);
        }
      } catch (PlcException e) {
        feed.raise(
            PlcEvent.Kind.WRITE_FAILED,
            point.address()
                + " was not written to the standby "
                + channel.url()
                + ": "
                + e.getMessage());
      }
    }
  }

  void write(Session session, Point point, PlcValue value) throws PlcException {
    try {
      session.write(point, value);
      tally.wrote();
    } catch (PlcException e) {
      tally.failed("writing " + point.address() + ": " + e.getMessage());
      throw e;
    }
  }

  /** The session with the active PLC. */
  public Session session() throws PlcException {
    Channel read = active;
    // A simulation answers from the first moment, before its channel has begun.
    Session open =
        sessions instanceof SimulatedPlc simulated && !order.plc().stopped()
            ? simulated
            : read == null ? null : read.session();
    if (open == null) {
      throw new PlcException(
          PlcException.Reason.UNREACHABLE,
          "the connection "
              + name()
              + (order.plc().stopped() ? " is stopped" : " is down: " + errors()));
    }
    return open;
  }
}
