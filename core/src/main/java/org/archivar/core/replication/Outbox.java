package org.archivar.core.replication;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.Times;
import org.archivar.core.history.Revised;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ChangedTimes;
import org.archivar.core.store.CycleView;
import org.archivar.core.store.StateFile;
import org.jspecify.annotations.Nullable;

/**
 * An archive's position with one receiver. While the receiver keeps up, each round sends the times
 * that each variable has got samples for. Otherwise those become a backlog of times for all
 * variables, which is kept in a file and sent oldest first. A sample may be sent twice, but never
 * not at all. It is not thread-safe.
 */
public final class Outbox {
  private static final int MOST_SPANS = 200;

  /** The content of the file: who the receiver was, and what it lacks. */
  record Position(String addressee, Spans backlog) {}

  private final ArchiveStore store;
  private final String name;
  private final StateFile file;
  private boolean holding;
  private String addressee;
  private Spans backlog;
  private @Nullable Position saved;

  /** The part of the backlog that is being sent: within one cycle, and done up to a series. */
  private Span slice = Span.NONE;

  private @Nullable Series sentUpTo;

  /**
   * A receiver that is new gets all of the history that is in the store.
   *
   * @param holding whether what it lacks is kept from expiring
   */
  public Outbox(ArchiveStore store, String name, boolean holding) throws IOException {
    this.store = store;
    this.name = name;
    this.holding = holding;
    file = store.stateFile("outbox-" + name + ".json");
    if (!store.changes().hasReceiver(name)) {
      file.delete();
      store.changes().addReceiver(name);
      store.sync();
    }
    saved = file.read(Position.class);
    addressee = saved == null ? "" : saved.addressee();
    backlog = saved == null ? Spans.of(Span.ALL) : saved.backlog();
    hold(holding);
  }

  /** The archive no longer has this receiver. */
  public static void dismiss(ArchiveStore store, String name) {
    if (store.changes().hasReceiver(name)) {
      store.changes().removeReceiver(name);
    }
  }

  public void hold(boolean wanted) {
    holding = wanted;
    Span waiting = waiting();
    store.changes().hold(name, !holding ? null : waiting.isEmpty() ? Times.END : waiting.start());
  }

  /**
   * Names who is behind the receiver, and returns whether that has changed. A new addressee gets
   * everything again.
   */
  public boolean addressTo(String identity) {
    boolean another = !addressee.isEmpty() && !addressee.equals(identity);
    addressee = identity;
    if (another) {
      resend(Span.ALL);
    }
    return another;
  }

  private void resend(Span span) {
    backlog = backlog.and(span).coarse(MOST_SPANS);
    hold(holding);
  }

  /** Covers the backlog; empty while the receiver keeps up. */
  public Span waiting() {
    return slice.and(backlog.hull());
  }

  /**
   * Saves the new changes as backlog, for a round in which the receiver is known to be unreachable.
   */
  public void park() throws IOException {
    postpone(store.changes().drain(name));
    save();
  }

  private void postpone(List<ChangedTimes.Stretch> stretches) {
    backlog =
        backlog
            .and(new Spans(stretches.stream().map(ChangedTimes.Stretch::span).toList()))
            .coarse(MOST_SPANS);
  }

  /**
   * Sends what is new, and of a backlog as much as there is time for. Returns whether the receiver
   * now has all that was stored before the call.
   */
  public boolean send(Receiver receiver, BooleanSupplier hasTime) throws IOException {
    List<ChangedTimes.Stretch> fresh = store.changes().drain(name);
    if (!waiting().isEmpty() || fresh.stream().anyMatch(stretch -> stretch.variable() == null)) {
      postpone(fresh);
      save();
      return catchUp(receiver, hasTime);
    }
    try {
      sendFresh(fresh, receiver);
      receiver.confirm(true);
    } catch (IOException | RuntimeException e) {
      postpone(fresh);
      throw e;
    }
    save();
    return true;
  }

  /** Cycle by cycle, with the stretches that reach into each. */
  private void sendFresh(List<ChangedTimes.Stretch> stretches, Receiver receiver)
      throws IOException {
    Deque<ChangedTimes.Stretch> ahead = joined(stretches);
    List<ChangedTimes.Stretch> near = new ArrayList<>();
    for (long from = Times.BEGIN; !ahead.isEmpty() || !near.isEmpty(); ) {
      long start = near.isEmpty() ? Math.max(from, ahead.element().span().start()) : from;
      Span cycle = store.reader().firstCycle(new Span(start, Times.END));
      if (cycle == null) {
        return;
      }
      while (!ahead.isEmpty() && ahead.element().span().start() < cycle.end()) {
        near.add(ahead.remove());
      }
      near.removeIf(stretch -> stretch.span().end() <= cycle.start());
      long reached =
          near.isEmpty() ? cycle.end() : sendFresh(near, Math.max(start, cycle.start()), receiver);
      near.removeIf(stretch -> stretch.span().end() <= reached);
      from = reached;
    }
  }

  /**
   * Joins the stretches of each variable, since all its series are sent together, and sorts them by
   * start.
   */
  private static Deque<ChangedTimes.Stretch> joined(List<ChangedTimes.Stretch> stretches) {
    Map<String, List<Span>> byVariable = new LinkedHashMap<>();
    stretches.forEach(
        stretch ->
            byVariable
                .computeIfAbsent(requireNonNull(stretch.variable()), any -> new ArrayList<>())
                .add(stretch.span()));
    return byVariable.entrySet().stream()
        .flatMap(
            each ->
                new Spans(each.getValue())
                    .all().stream()
                        .map(span -> new ChangedTimes.Stretch(each.getKey(), span, false)))
        .sorted(Comparator.comparingLong(stretch -> stretch.span().start()))
        .collect(Collectors.toCollection(ArrayDeque::new));
  }

  /** Sends what the stretches have in the cycle of the time, and returns the end of that cycle. */
  private long sendFresh(List<ChangedTimes.Stretch> stretches, long from, Receiver receiver)
      throws IOException {
    try (CycleView view =
        store
            .reader()
            .viewAround(
                from,
                stretches.stream()
                    .map(stretch -> requireNonNull(stretch.variable()))
                    .distinct()
                    .toList())) {
      TransferBatcher packer = packer(view, receiver);
      Set<Lot> lots = new LinkedHashSet<>();
      for (ChangedTimes.Stretch stretch : stretches) {
        String variable = requireNonNull(stretch.variable());
        if (!stretch.span().overlaps(view.span())) {
          continue;
        }
        if (variable.equals(ChangedTimes.EDGE)) {
          lots.addAll(store.reader().lots(stretch.span()));
        }
        for (Series series : new Revised(view, false).series(List.of(variable))) {
          SeriesRecords.readAll(view, series, stretch.span(), packer::add);
        }
      }
      packer.finish(
          lots.stream().sorted(Comparator.comparingLong(lot -> lot.span().start())).toList());
      return view.span().end();
    }
  }

  private TransferBatcher packer(CycleView view, Receiver receiver) {
    // Without this sync, a power cut could leave the receiver with samples that this store lacks.
    store.flush();
    boolean isCycle = view.span().equals(store.reader().firstCycle(view.span()));
    return new TransferBatcher(isCycle ? view.span() : null, receiver::take);
  }

  private boolean catchUp(Receiver receiver, BooleanSupplier hasTime) throws IOException {
    do {
      while (slice.isEmpty() && !backlog.isEmpty()) {
        Span first = backlog.all().get(0);
        Span cycle = store.reader().firstCycle(first);
        slice = cycle == null ? Span.NONE : first.within(cycle);
        backlog =
            backlog.without(new Span(first.start(), cycle == null ? first.end() : slice.end()));
        sentUpTo = null;
      }
      Series reached = slice.isEmpty() ? null : sendSlice(receiver, hasTime);
      if (backlog.all().stream().allMatch(span -> store.reader().firstCycle(span) == null)) {
        backlog = Spans.NONE;
      }
      receiver.confirm(reached == null && backlog.isEmpty());
      sentUpTo = reached;
      slice = reached == null ? Span.NONE : slice;
    } while (!waiting().isEmpty() && hasTime.getAsBoolean());
    save();
    return waiting().isEmpty();
  }

  /** Returns the last series that there was time for, or null if the slice is done. */
  private @Nullable Series sendSlice(Receiver receiver, BooleanSupplier hasTime)
      throws IOException {
    Series done = sentUpTo;
    try (CycleView view = store.reader().viewAround(slice.start(), null)) {
      // The cycle may have been closed early since the slice was cut.
      backlog = backlog.and(new Span(view.span().end(), slice.end()));
      TransferBatcher packer = packer(view, receiver);
      for (Series series : new Revised(view, false).series(null).stream().sorted().toList()) {
        if (done == null || series.compareTo(done) > 0) {
          SeriesRecords.readAll(view, series, slice, packer::add);
          if (!hasTime.getAsBoolean()) {
            packer.finish(List.of());
            return series;
          }
        }
      }
      packer.finish(store.reader().lots(slice));
      return null;
    }
  }

  private void save() throws IOException {
    Position position = new Position(addressee, backlog.and(slice));
    if (!position.equals(saved)) {
      file.write(position);
      saved = position;
    }
    hold(holding);
    store.changes().acknowledge(name);
  }
}
