package org.archivar.connector.link;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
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
import org.archivar.connector.rda.BufferedBlockReader;
import org.jspecify.annotations.Nullable;

/**
 * One connection. It has one channel to its PLC, or two to a redundant pair, and chooses which of
 * them is read.
 *
 * <p>Lock order: {@link Links}, the link, its {@link ValueDelivery}, its {@link LinkCounters}. The
 * link's lock is never held while waiting for a PLC.
 */
public final class Link {
  private final SessionFactory sessions;
  private final Tuning tuning;
  private final ValueDelivery delivery;
  private final LinkCounters counters;
  private final List<PlcChannel> channels;
  private final Map<Integer, Long> alarmOnsets = new ConcurrentHashMap<>();

  /** By trigger, the generation in which its block was read. */
  private final Map<String, Integer> blockGenerations = new ConcurrentHashMap<>();

  private volatile Plan plan;
  private volatile @Nullable PlcChannel active;
  private volatile Diagnosis.State state;

  @GuardedBy("this")
  private boolean secondaryPreferred;

  /** Counts the changes of the active channel. Values of an earlier generation are dropped. */
  private volatile int generation;

  /** The link's configuration, with its points grouped by where their values come from. */
  record Plan(Plc plc, Set<Point> inPlc, List<Point> alarms, List<Point> statusPoints) {
    static Plan of(Plc plc) {
      Function<PointOrigin, List<Point>> from =
          origin -> plc.points().stream().filter(point -> originOf(plc, point) == origin).toList();
      return new Plan(
          plc,
          new LinkedHashSet<>(from.apply(PointOrigin.PLC)),
          from.apply(PointOrigin.ALARM),
          from.apply(PointOrigin.STATUS));
    }

    List<Point> pointsFromPlc() {
      return Stream.concat(inPlc.stream(), alarms.stream()).toList();
    }
  }

  Link(
      Plc plc,
      SessionFactory sessions,
      Tuning tuning,
      PlcListener listener,
      LinkCounters counters) {
    this.tuning = tuning;
    this.sessions = sessions;
    this.counters = counters;
    plan = Plan.of(plc);
    delivery = new ValueDelivery(plc.settings(), listener, counters);
    state = plc.stopped() ? Diagnosis.State.STOPPED : Diagnosis.State.RECONNECTING;
    PlcSettings settings = plc.settings();
    channels =
        Stream.of(settings.url(), plc.simulation() == null ? settings.secondaryUrl() : null)
            .filter(url -> url != null && !plc.stopped())
            .map(url -> new PlcChannel(this, settings.at(requireNonNull(url))))
            .toList();
  }

  /** A simulation stands in for the alarms too. */
  private static PointOrigin originOf(Plc plc, Point point) {
    PointOrigin origin = PointOrigin.of(plc.settings(), point);
    return origin == PointOrigin.ALARM && plc.simulation() != null ? PointOrigin.PLC : origin;
  }

  /**
   * Starts the channels. They first wait until the connection's earlier links have written their
   * last feedback and closed their sessions.
   */
  void start(Executor threads, @Nullable Link before, List<Link> ending) {
    if (before != null) {
      boolean secondary = before.prefersSecondary();
      synchronized (this) {
        secondaryPreferred = secondary;
      }
      markUnavailablePoints();
    } else {
      // The caller may be the application that is still starting, and cannot take values yet.
      threads.execute(this::markUnavailablePoints);
    }
    for (PlcChannel channel : channels) {
      threads.execute(
          () -> {
            ending.forEach(Link::awaitEnd);
            channel.run();
          });
    }
  }

  /** Takes over new points and the write guard. Returns false if the change needs a new link. */
  boolean adopt(Plc next) {
    Plc now = plan.plc();
    if (!next.settings().equals(now.settings())
        || next.stopped() != now.stopped()
        || !Objects.equals(next.simulation(), now.simulation())) {
      return false;
    }
    plan = Plan.of(next);
    markUnavailablePoints();
    channels.forEach(PlcChannel::wake);
    return true;
  }

  private synchronized void markUnavailablePoints() {
    if (plan.plc().stopped()) {
      delivery.withdraw(plan.pointsFromPlc(), ValueBatch.OFF);
    } else if (active == null && channels.stream().allMatch(PlcChannel::hasFailed)) {
      delivery.withdraw(plan.pointsFromPlc(), ValueBatch.BAD);
    }
    publishStatus();
  }

  synchronized void end(boolean invalidate) {
    if (invalidate && !plan.plc().stopped()) {
      delivery.withdraw(plan.pointsFromPlc(), ValueBatch.BAD);
    }
    delivery.close();
    channels.forEach(PlcChannel::end);
  }

  void awaitEnd() {
    channels.forEach(PlcChannel::awaitEnd);
  }

  boolean hasEnded() {
    return channels.stream().allMatch(PlcChannel::hasEnded);
  }

  SessionFactory sessions() {
    return sessions;
  }

  Tuning tuning() {
    return tuning;
  }

  ValueDelivery delivery() {
    return delivery;
  }

  LinkCounters counters() {
    return counters;
  }

  /** By ID, the time at which each reported alarm came. The map outlives a session. */
  Map<Integer, Long> alarmOnsets() {
    return alarmOnsets;
  }

  Plan plan() {
    return plan;
  }

  Diagnosis.State state() {
    return state;
  }

  /** The current generation if the channel is active, or 0 while it stands by. */
  synchronized int generationOf(PlcChannel channel) {
    return channel.equals(active) ? generation : 0;
  }

  /** Runs the work under the lock, unless the generation has ended. */
  synchronized void ifCurrent(int expected, Runnable work) {
    if (expected == generation) {
      work.run();
    }
  }

  private synchronized boolean prefersSecondary() {
    return secondaryPreferred;
  }

  public synchronized void prefer(boolean secondary) {
    if (secondaryPreferred != secondary) {
      secondaryPreferred = secondary;
      chooseActive();
    }
  }

  /** Picks the channel to read from, after one has come up or gone down. */
  synchronized void chooseActive() {
    if (channels.isEmpty()) {
      return;
    }
    PlcChannel first = channels.get(secondaryPreferred ? channels.size() - 1 : 0);
    PlcChannel other = channels.get(secondaryPreferred ? 0 : channels.size() - 1);
    // At a start, the other channel does not take over merely because it connected first.
    PlcChannel next =
        first.isUp()
            ? first
            : other.isUp() && (first.hasFailed() || other.equals(active)) ? other : null;
    PlcChannel before = active;
    if (before != null ? !before.isUp() : next == null && first.hasFailed()) {
      delivery.withdraw(plan.pointsFromPlc(), ValueBatch.BAD);
    }
    if (!Objects.equals(before, next)) {
      active = next;
      generation++;
      state = next == null ? Diagnosis.State.RECONNECTING : Diagnosis.State.STARTING;
      if (next != null && channels.size() > 1) {
        delivery.raise(
            PlcEvent.Kind.SWITCHOVER,
            "reading from the "
                + (next.equals(channels.get(0)) ? "primary " : "secondary ")
                + next.url());
      }
      channels.forEach(PlcChannel::wake);
    }
    publishStatus();
  }

  /** Called once every point has had its first value or its fault. */
  void running(int expected) {
    ifCurrent(
        expected,
        () -> {
          state = Diagnosis.State.RUNNING;
          publishStatus();
          channels.forEach(PlcChannel::wake);
        });
  }

  synchronized void publishStatus() {
    if (!plan.statusPoints().isEmpty()) {
      Diagnosis now = diagnosis(Map.of());
      delivery.publishStatus(
          plan.statusPoints(), point -> StatusPoint.at(point.address()).orElseThrow().read(now));
    }
  }

  Diagnosis diagnosis() {
    Map<String, String> faults = new TreeMap<>();
    Map<Integer, String> byHandle = delivery.faults();
    plan.inPlc().stream()
        .filter(point -> byHandle.containsKey(point.handle()))
        .forEach(point -> faults.put(point.address(), byHandle.get(point.handle())));
    channels.forEach(channel -> faults.putAll(channel.faults()));
    return diagnosis(faults);
  }

  private Diagnosis diagnosis(Map<String, String> faults) {
    PlcChannel read = active;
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
        plan.plc().points().size(),
        faults,
        status,
        counters.statistics());
  }

  private String errors() {
    return channels.stream()
        .map(PlcChannel::error)
        .filter(Objects::nonNull)
        .collect(Collectors.joining("; "));
  }

  String name() {
    return plan.plc().settings().name();
  }

  public ValueBatch read(List<Point> points) throws PlcException {
    Plc plc = plan.plc();
    Map<Boolean, List<Point>> inPlc =
        points.stream()
            .collect(Collectors.partitioningBy(point -> originOf(plc, point) == PointOrigin.PLC));
    List<Point> asked = inPlc.getOrDefault(true, List.of());
    ValueBatch timed = new ValueBatch(points.size());
    ValueBatch read = asked.isEmpty() ? new ValueBatch(0) : session().read(asked).values();
    counters.read(read.size());
    for (int row = 0; row < read.size(); row++) {
      boolean untimed = read.time(row) == ValueBatch.NO_TIME;
      timed.add(
          read.handle(row),
          untimed ? System.currentTimeMillis() : read.time(row),
          read.bits(row),
          read.text(row),
          read.flags(row) | (untimed ? ValueBatch.SERVER_TIME : 0));
    }
    inPlc.getOrDefault(false, List.of()).forEach(point -> delivery.addLastPublished(point, timed));
    return timed;
  }

  public BufferedBlock readBlock(Point trigger, long latest) throws PlcException {
    blockGenerations.put(trigger.address(), generation);
    BufferedBlock block =
        new BufferedBlockReader(trigger, plan.plc().settings().zone(), latest).read(session());
    counters.read(block.values().size());
    return block;
  }

  /** Writes to both PLCs of a pair. Only a failure at the active PLC fails the call. */
  public void write(Point point, PlcValue value) throws PlcException {
    if (!plan.plc().writable()) {
      throw new PlcException(
          PlcException.Reason.READ_ONLY,
          "the connection " + name() + " is not writable; set writable: true to allow writes");
    }
    if (PointOrigin.of(plan.plc().settings(), point) != PointOrigin.PLC) {
      throw new PlcException(PlcException.Reason.REJECTED, point.address() + " can only be read");
    }
    Session first = session();
    Integer readIn = blockGenerations.remove(point.address());
    if (readIn != null && readIn != generation) {
      throw new PlcException(
          PlcException.Reason.UNREACHABLE,
          "the block was read in another session, and is read again first");
    }
    write(first, point, value);
    for (PlcChannel channel : channels) {
      Session standby = channel.session();
      try {
        if (standby != null && !standby.equals(first)) {
          write(standby, point, value);
        }
      } catch (PlcException e) {
        delivery.raise(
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
      counters.wrote();
    } catch (PlcException e) {
      counters.failed("writing " + point.address() + ": " + e.getMessage());
      throw e;
    }
  }

  /** The session with the active PLC. */
  public Session session() throws PlcException {
    PlcChannel read = active;
    // A simulation answers from the first moment, before its channel has begun.
    Session open =
        sessions instanceof SimulatedPlc simulated && !plan.plc().stopped()
            ? simulated
            : read == null ? null : read.session();
    if (open == null) {
      throw new PlcException(
          PlcException.Reason.UNREACHABLE,
          "the connection "
              + name()
              + (plan.plc().stopped() ? " is stopped" : " is down: " + errors()));
    }
    return open;
  }
}
