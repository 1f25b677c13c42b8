package org.archivar.core.cascade;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.archivar.core.aggregate.DigestPart;
import org.archivar.core.aggregate.IntervalGrid;
import org.archivar.core.aggregate.PrecedingSamples;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Trace;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ChangedTimes;
import org.archivar.core.store.Tier;
import org.jspecify.annotations.Nullable;

/** Keeps one aggregation archive in step with its raw samples. Not for several threads. */
final class Level {
  private static final int INTERVALS_AT_ONCE = 512;

  /** Or one sample with a mistyped year would be given figures for decades. */
  private static final long LONGEST_BRIDGE = 400 * Times.DAY;

  private final ArchiveStore store;
  private final Events events;

  /** Intervals that have just come to be over. */
  private final Backlog fresh = new Backlog();

  /** Times that have got samples, before it is known how far their effect reaches. */
  private final Backlog touched = new Backlog();

  private final Backlog stale = new Backlog();

  /** By variable: samples from the end of this span on have no say before its start. */
  private final Map<String, Span> reach = new HashMap<>();

  /** The variables in the backlog of which samples may have been taken out. */
  private final Set<String> revised = new HashSet<>();

  private @Nullable Plan plan;

  /** Up to where intervals are written, or in the backlog. */
  private long claimed;

  private long signature;

  /** Whether figures that were written under other settings are still in the backlog. */
  private boolean refilling;

  /** An archive that comes back into the configuration has missed what happened meanwhile. */
  Level(ArchiveStore store, Events events, boolean hasFollowed) {
    this.store = store;
    this.events = events;
    claimed = store.ledger().written();
    if (!hasFollowed) {
      store.note(ledger -> ledger.written(claimed, 0));
    }
  }

  ArchiveStore store() {
    return store;
  }

  Plan plan() {
    return requireNonNull(plan);
  }

  long claimed() {
    return claimed;
  }

  /** What has been written under other settings is computed again. */
  void follow(Plan next) {
    Plan before = plan;
    plan = next;
    reach.clear();
    signature = next.signature();
    if (before != null || store.ledger().signature() != signature) {
      refilling = true;
      next.variables().keySet().stream()
          .filter(
              variable ->
                  before == null
                      || !before.variables().containsKey(variable)
                      || !before.recipe(variable).equals(next.recipe(variable)))
          .forEach(variable -> stale.add(variable, new Span(Times.BEGIN, claimed)));
    }
  }

  void touch(ChangedTimes.Stretch stretch, Map<String, String> presentNames) {
    Collection<String> variables =
        stretch.variable() == null
            ? plan().variables().keySet()
            : List.of(presentNames.getOrDefault(stretch.variable(), stretch.variable()));
    for (String variable : variables) {
      if (stretch.revised()) {
        revised.add(variable);
      }
      Span known = reach.get(variable);
      if (!DigestPart.needNeighbours(plan().parts())) {
        stale.add(variable, stretch.span().within(new Span(Times.BEGIN, claimed)));
      } else if (known == null
          || known.start() < claimed
          || stretch.span().start() < known.end()
          || stretch.revised()) {
        touched.add(variable, stretch.span());
      }
    }
  }

  void recompute(Span span) {
    plan()
        .variables()
        .keySet()
        .forEach(variable -> stale.add(variable, span.within(new Span(Times.BEGIN, claimed))));
  }

  boolean isIdle() {
    return fresh.isEmpty() && touched.isEmpty() && stale.isEmpty();
  }

  /**
   * Does one piece of work on the intervals that end by the limit. Returns false if there is none.
   */
  boolean step(PlantSnapshot present, long limit) throws IOException {
    if (fresh.isEmpty()) {
      claim(present, limit);
    }
    Backlog backlog = !fresh.isEmpty() ? fresh : !touched.isEmpty() ? touched : stale;
    if (backlog.isEmpty()) {
      revised.clear();
      return false;
    }
    Variable variable = plan().variables().get(backlog.next().variable());
    Span span = backlog.next().span();
    if (variable == null) {
      backlog.done(span.end());
    } else if (backlog.equals(touched)) {
      stale.add(
          variable.name(), widened(present, variable, span).within(new Span(Times.BEGIN, claimed)));
      backlog.done(span.end());
    } else {
      backlog.done(compute(present, variable, span));
    }
    return true;
  }

  private void claim(PlantSnapshot present, long limit) throws IOException {
    noteProgress();
    CycleCalendar intervals = plan().intervals(present);
    long due =
        Math.min(
            plan().due(present),
            limit == Times.END || limit == Times.BEGIN ? limit : intervals.spanAt(limit).start());
    // A clock that was set back takes intervals back that were not over after all.
    claimed = Math.min(claimed, plan().due(present));
    if (claimed < due) {
      IntervalGrid grid = firstGrid(present, null, new Span(claimed, due));
      Span window = grid == null ? new Span(due, due) : grid.span();
      plan().variables().keySet().forEach(variable -> fresh.add(variable, window));
      claimed = window.end();
    }
  }

  /** Call it only while no fresh interval is waiting. */
  private void noteProgress() {
    store.note(ledger -> ledger.written(claimed, refilling && !stale.isEmpty() ? 0 : signature));
    refilling &= !stale.isEmpty();
  }

  /** The first intervals in the span that can have figures of the variable (null: of any). */
  private @Nullable IntervalGrid firstGrid(PlantSnapshot present, @Nullable Variable variable, Span span)
      throws IOException {
    long start =
        span.isEmpty() ? Times.END : isBridged(present, span.start()) ? span.start() : Times.END;
    for (String source : plan().sources()) {
      if (start > span.start()) {
        start =
            Math.min(
                start,
                firstSample(
                    present.history(source),
                    variable == null ? null : variable.allNames(),
                    new Span(plan().intervals(present).spanAt(span.start()).start(), span.end())));
      }
    }
    if (variable != null && start > span.start()) {
      // Figures that no sample is left for must go, and one stamped at an end belongs before it.
      long own = firstSample(present.history(plan().archive().id()), variable.allNames(), span);
      start =
          Math.min(
              start,
              own == Times.END
                  ? own
                  : own - (plan().settings().stamp() == Recording.Aggregation.Stamp.END ? 1 : 0));
    }
    return start >= span.end()
        ? null
        : IntervalGrid.of(
            plan().intervals(present),
            new Span(Math.max(start, span.start()), span.end()),
            Span.ALL,
            INTERVALS_AT_ONCE);
  }

  /** Whether an interval without samples may have figures here, by those before and after it. */
  private boolean isBridged(PlantSnapshot present, long time) throws IOException {
    String root = plan().root().id();
    Tier raw = present.history(root);
    return DigestPart.needNeighbours(plan().parts())
        && time > Times.BEGIN
        && (raw.lastCycle(new Span(time - LONGEST_BRIDGE, time)) != null
            || present.store(root).ledger().expired()
                > Math.max(Times.BEGIN, time - LONGEST_BRIDGE))
        && (raw.firstCycle(new Span(time, Times.END)) != null
            || plan().root().recording().recordsChanges());
  }

  private static long firstSample(Tier tier, @Nullable List<String> names, Span span)
      throws IOException {
    long[] first = {Times.END};
    tier.visit(
        span,
        names,
        view -> {
          List<Series> series = new ArrayList<>(names == null ? view.series() : List.of());
          for (String name : requireNonNullElse(names, List.<String>of())) {
            series.addAll(view.named(name));
          }
          first[0] = view.firstTimeFrom(series, span.start());
          return first[0] == Times.END;
        });
    return first[0];
  }

  /** Returns up to where it has come. */
  private long compute(PlantSnapshot present, Variable variable, Span span) throws IOException {
    IntervalGrid grid =
        firstGrid(present, variable, span.within(new Span(store.ledger().expired(), claimed)));
    if (grid == null) {
      return span.end();
    }
    long start = grid.span().start();
    long covered = Times.END;
    for (String basis : plan().sources()) {
      long horizon = present.store(basis).ledger().expired();
      if (horizon <= start) {
        new Window(present, plan(), variable, grid)
            .write(basis.equals(plan().root().id()) ? null : basis);
        return grid.span().end();
      }
      covered = Math.min(covered, horizon);
    }
    // A figure of a part of its samples would be wrong, so the one that there is stays.
    long whole = plan().intervals(present).spanAt(covered - 1).end();
    if (span.start() >= covered && span.start() < whole) {
      events.raise(
          Events.Severity.WARNING,
          "figure-outdated",
          plan().archive().id(),
          "the interval of "
              + Refusal.quote(variable.name())
              + " at "
              + Times.format(start)
              + " cannot be computed again, since a part of it has expired");
    }
    return whole;
  }

  /**
   * As far as the samples in the span have a say: from the second good one before them to the
   * second after.
   */
  private Span widened(PlantSnapshot present, Variable variable, Span span) throws IOException {
    Trace raw = plan().raw(present, variable);
    Span before = new Span(Times.BEGIN, span.start());
    // Further bad samples of a sensor that is dead change nothing before the last of them.
    boolean dead =
        !revised.contains(variable.name())
            && span.start() >= claimed
            && raw.scan(
                span,
                (series, samples) ->
                    IntStream.range(0, samples.size())
                        .allMatch(row -> Status.isBad(samples.status(row))));
    long start =
        dead
            ? raw.last(before).map(last -> last.getValue().time(0)).orElse(span.start())
            : PrecedingSamples.before(raw, before).start(span.start());
    if (dead) {
      return new Span(start, claimed);
    }
    reach.put(variable.name(), new Span(start, span.start()));
    return new Span(
        start, span.end() >= claimed ? claimed : PrecedingSamples.reachAfter(raw, span.end()));
  }
}
