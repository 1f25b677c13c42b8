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

/**
 * Keeps one aggregation archive in step with its raw samples. {@link Cascades} guards it with its
 * lock.
 */
final class CascadeLevel {
  private static final int INTERVALS_PER_STEP = 512;

  /**
   * A longer gap gets no figures. Otherwise one sample with a mistyped year would cause figures for
   * decades.
   */
  private static final long LONGEST_BRIDGE = 400 * Times.DAY;

  private final ArchiveStore store;
  private final Events events;

  /** The intervals that have just ended. */
  private final Backlog fresh = new Backlog();

  /** The times whose samples have changed. It is not yet known which intervals that affects. */
  private final Backlog changed = new Backlog();

  /** The times whose figures must be computed again. */
  private final Backlog stale = new Backlog();

  /**
   * For each variable, a span such that samples after its end do not affect intervals before its
   * start.
   */
  private final Map<String, Span> reach = new HashMap<>();

  /** The variables in the backlog from which samples may have been removed. */
  private final Set<String> revised = new HashSet<>();

  private @Nullable LevelPlan plan;

  /** The intervals up to this time are written, or are in the backlog. */
  private long scheduledUntil;

  private long signature;

  /** Whether figures that were written under other settings are still in the backlog. */
  private boolean refilling;

  /**
   * An archive that has come back into the configuration is not up to date, and is computed again.
   */
  CascadeLevel(ArchiveStore store, Events events, boolean upToDate) {
    this.store = store;
    this.events = events;
    scheduledUntil = store.watermarks().written();
    if (!upToDate) {
      store.updateWatermarks(marks -> marks.written(scheduledUntil, 0));
    }
  }

  ArchiveStore store() {
    return store;
  }

  LevelPlan plan() {
    return requireNonNull(plan);
  }

  long scheduledUntil() {
    return scheduledUntil;
  }

  /** Takes a new plan. Figures that were written under other settings are computed again. */
  void configure(LevelPlan next) {
    LevelPlan before = plan;
    plan = next;
    reach.clear();
    signature = next.signature();
    if (before != null || store.watermarks().signature() != signature) {
      refilling = true;
      next.variables().keySet().stream()
          .filter(
              variable ->
                  before == null
                      || !before.variables().containsKey(variable)
                      || !before.recipe(variable).equals(next.recipe(variable)))
          .forEach(variable -> stale.add(variable, new Span(Times.BEGIN, scheduledUntil)));
    }
  }

  void samplesChanged(ChangedTimes.Stretch stretch, Map<String, String> currentNames) {
    Collection<String> variables =
        stretch.variable() == null
            ? plan().variables().keySet()
            : List.of(currentNames.getOrDefault(stretch.variable(), stretch.variable()));
    for (String variable : variables) {
      if (stretch.revised()) {
        revised.add(variable);
      }
      Span known = reach.get(variable);
      if (!DigestPart.needNeighbours(plan().parts())) {
        stale.add(variable, stretch.span().within(new Span(Times.BEGIN, scheduledUntil)));
      } else if (known == null
          || known.start() < scheduledUntil
          || stretch.span().start() < known.end()
          || stretch.revised()) {
        changed.add(variable, stretch.span());
      }
    }
  }

  void recompute(Span span) {
    plan()
        .variables()
        .keySet()
        .forEach(
            variable -> stale.add(variable, span.within(new Span(Times.BEGIN, scheduledUntil))));
  }

  boolean isIdle() {
    return fresh.isEmpty() && changed.isEmpty() && stale.isEmpty();
  }

  /**
   * Does one piece of work on the intervals that end by the limit. Returns false if there is none.
   */
  boolean step(PlantSnapshot snapshot, long limit) throws IOException {
    if (fresh.isEmpty()) {
      scheduleDueIntervals(snapshot, limit);
    }
    Backlog backlog = !fresh.isEmpty() ? fresh : !changed.isEmpty() ? changed : stale;
    if (backlog.isEmpty()) {
      revised.clear();
      return false;
    }
    Variable variable = plan().variables().get(backlog.next().variable());
    Span span = backlog.next().span();
    if (variable == null) {
      backlog.done(span.end());
    } else if (backlog.equals(changed)) {
      stale.add(
          variable.name(),
          affectedSpan(snapshot, variable, span).within(new Span(Times.BEGIN, scheduledUntil)));
      backlog.done(span.end());
    } else {
      backlog.done(compute(snapshot, variable, span));
    }
    return true;
  }

  private void scheduleDueIntervals(PlantSnapshot snapshot, long limit) throws IOException {
    recordProgress();
    CycleCalendar intervals = plan().intervals(snapshot);
    long due =
        Math.min(
            plan().due(snapshot),
            limit == Times.END || limit == Times.BEGIN ? limit : intervals.spanAt(limit).start());
    // After the clock was set back, some scheduled intervals have not ended after all.
    scheduledUntil = Math.min(scheduledUntil, plan().due(snapshot));
    if (scheduledUntil < due) {
      IntervalGrid grid = firstGrid(snapshot, null, new Span(scheduledUntil, due));
      Span window = grid == null ? new Span(due, due) : grid.span();
      plan().variables().keySet().forEach(variable -> fresh.add(variable, window));
      scheduledUntil = window.end();
    }
  }

  /** Call this only while no fresh interval is waiting. */
  private void recordProgress() {
    store.updateWatermarks(
        marks -> marks.written(scheduledUntil, refilling && !stale.isEmpty() ? 0 : signature));
    refilling &= !stale.isEmpty();
  }

  /**
   * Returns the first intervals in the span that can have figures of the variable, or of any
   * variable if that is null.
   */
  private @Nullable IntervalGrid firstGrid(
      PlantSnapshot snapshot, @Nullable Variable variable, Span span) throws IOException {
    long start =
        span.isEmpty() ? Times.END : isBridged(snapshot, span.start()) ? span.start() : Times.END;
    for (String source : plan().sources()) {
      if (start > span.start()) {
        start =
            Math.min(
                start,
                firstSample(
                    snapshot.history(source),
                    variable == null ? null : variable.allNames(),
                    new Span(plan().intervals(snapshot).spanAt(span.start()).start(), span.end())));
      }
    }
    if (variable != null && start > span.start()) {
      // Figures whose samples are gone must go too. A figure stamped at an end belongs to the
      // interval before.
      long own = firstSample(snapshot.history(plan().archive().id()), variable.allNames(), span);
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
            plan().intervals(snapshot),
            new Span(Math.max(start, span.start()), span.end()),
            Span.ALL,
            INTERVALS_PER_STEP);
  }

  /**
   * Whether an interval without samples may have figures at this time, from the samples around it.
   */
  private boolean isBridged(PlantSnapshot snapshot, long time) throws IOException {
    String root = plan().root().id();
    Tier raw = snapshot.history(root);
    return DigestPart.needNeighbours(plan().parts())
        && time > Times.BEGIN
        && (raw.lastCycle(new Span(time - LONGEST_BRIDGE, time)) != null
            || snapshot.store(root).watermarks().expired()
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

  /** Computes the first intervals of the span, and returns the time up to which that is done. */
  private long compute(PlantSnapshot snapshot, Variable variable, Span span) throws IOException {
    IntervalGrid grid =
        firstGrid(
            snapshot,
            variable,
            span.within(new Span(store.watermarks().expired(), scheduledUntil)));
    if (grid == null) {
      return span.end();
    }
    long start = grid.span().start();
    long covered = Times.END;
    for (String basis : plan().sources()) {
      long horizon = snapshot.store(basis).watermarks().expired();
      if (horizon <= start) {
        new FigureWriter(snapshot, plan(), variable, grid)
            .write(basis.equals(plan().root().id()) ? null : basis);
        return grid.span().end();
      }
      covered = Math.min(covered, horizon);
    }
    // A figure from only a part of its samples would be wrong, so the stored figure stays.
    long whole = plan().intervals(snapshot).spanAt(covered - 1).end();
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
   * Returns the time that the samples in the span affect: from the second good sample before them
   * to the second good sample after them.
   */
  private Span affectedSpan(PlantSnapshot snapshot, Variable variable, Span span)
      throws IOException {
    Trace raw = plan().raw(snapshot, variable);
    Span before = new Span(Times.BEGIN, span.start());
    // More bad samples of a dead sensor change nothing before its last sample.
    boolean dead =
        !revised.contains(variable.name())
            && span.start() >= scheduledUntil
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
      return new Span(start, scheduledUntil);
    }
    reach.put(variable.name(), new Span(start, span.start()));
    return new Span(
        start,
        span.end() >= scheduledUntil
            ? scheduledUntil
            : PrecedingSamples.reachAfter(raw, span.end()));
  }
}
