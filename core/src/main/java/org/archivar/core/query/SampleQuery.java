package org.archivar.core.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.history.Revised;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Recording;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.CycleView;
import org.jspecify.annotations.Nullable;

/**
 * Streams stored samples by time, then by name, then in order of arrival. With {@code
 * sort=variable} they come variable by variable.
 */
public final class SampleQuery implements Answer {
  public static final int DEFAULT_LIMIT = 10_000;
  public static final int MAX_LIMIT = 1_000_000;

  private final QueryScope scope;
  private final MemoryBudget budget;
  private final Predicate<@Nullable String> aspects;

  SampleQuery(QueryScope scope, MemoryBudget budget, Predicate<@Nullable String> aspects) {
    this.scope = scope;
    this.budget = budget;
    this.aspects = aspects;
  }

  public static int limit(@Nullable String asked, int otherwise, int max) {
    if (asked == null) {
      return otherwise;
    }
    if (!asked.matches("\\d{1,9}")
        || Integer.parseInt(asked) < 1
        || Integer.parseInt(asked) > max) {
      throw Refusal.invalid(
          "limit must be a whole number from 1 to " + max + "; read on with the cursor in 'next'");
    }
    return Integer.parseInt(asked);
  }

  @Override
  public @Nullable Position read(
      Position from, long limit, BooleanSupplier hasRoom, SampleSink sink) throws IOException {
    Pager pager = new Pager(from, scope.now(), limit, hasRoom);
    TimeMerger merger = new TimeMerger(pager, scope.filter(), budget, sink);
    List<String> oneByOne = scope.byVariable() ? scope.allVariables() : null;
    int number = 0;
    for (int group = 0; group < (oneByOne == null ? 1 : oneByOne.size()); group++) {
      List<String> variables = oneByOne == null ? scope.variables() : List.of(oneByOne.get(group));
      List<String> stored =
          variables == null
              ? null
              : variables.stream()
                  .flatMap(variable -> scope.names().stored(variable).stream())
                  .toList();
      long done = Times.BEGIN;
      for (QueryScope.Stretch stretch : scope.stretches()) {
        long begin = pager.enter(number++);
        Span rest = stretch.span().within(new Span(begin, Times.END));
        scope.announce(stretch, sink);
        boolean bounded =
            begin < stretch.span().start() && scope.selection().flag(Filter.BOUNDS, false);
        if ((bounded
                && !bounds(
                    variables,
                    new Span(stretch.lot() == null ? done : Times.BEGIN, stretch.span().start()),
                    merger))
            || !scope.tier().visit(rest, stored, view -> read(view, stored, rest, merger))) {
          return pager.next();
        }
        done = Math.max(done, stretch.span().end());
      }
    }
    return null;
  }

  private boolean read(CycleView view, @Nullable List<String> stored, Span range, TimeMerger merger)
      throws IOException {
    Revised revised = new Revised(view, scope.asFirstRecorded());
    List<TimeMerger.NamedSeries> selected =
        revised.series(stored).stream()
            .filter(series -> aspects.test(series.aspect()))
            .map(
                series -> new TimeMerger.NamedSeries(series, scope.names().withCurrentName(series)))
            .sorted(
                Comparator.comparing(TimeMerger.NamedSeries::shown)
                    .thenComparing(TimeMerger.NamedSeries::stored))
            .toList();
    return merger.read(revised, selected, range.within(view.span()));
  }

  /** Emits the last sample of each variable in the time before a stretch. */
  private boolean bounds(@Nullable List<String> variables, Span before, TimeMerger merger)
      throws IOException {
    Recording.Aggregation level = scope.archive().recording().aggregation().orElse(null);
    List<Map.Entry<Series, Samples>> found = new ArrayList<>();
    for (String variable : variables != null ? variables : scope.allVariables()) {
      List<@Nullable String> own = new ArrayList<>();
      if (level != null) {
        level.functionsOf(variable).forEach(function -> own.add(function.label()));
      } else {
        own.add(null);
      }
      for (String aspect : own) {
        if (aspects.test(aspect)) {
          scope
              .trace(variable, aspect, scope.filter())
              .last(before.within(scope.snapshot().kept(scope.archive().id())))
              .ifPresent(
                  last ->
                      found.add(
                          Map.entry(
                              scope.names().withCurrentName(last.getKey()), last.getValue())));
        }
      }
    }
    found.sort(
        Comparator.comparingLong((Map.Entry<Series, Samples> each) -> each.getValue().time(0))
            .thenComparing(Map.Entry::getKey));
    for (Map.Entry<Series, Samples> bound : found) {
      if (!merger.emit(bound.getKey(), bound.getValue(), 0)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public List<Warning> warnings() {
    return scope.warnings();
  }

  @Override
  public boolean hasFigures() {
    return scope.archive().recording().isComputed();
  }

  @Override
  public double progress(Position at) throws IOException {
    List<String> variables = scope.allVariables();
    Span stretch = scope.stretches().get(at.stretch() % scope.stretches().size()).span();
    Span filled = Span.NONE;
    // The range may be open. A few variables show well enough where its samples lie.
    for (String variable : variables.subList(0, Math.min(8, variables.size()))) {
      filled =
          filled.and(
              scope
                  .trace(variable, hasFigures() ? Series.DIGEST : null, SampleFilter.NONE)
                  .extent(stretch));
    }
    return at.share(filled, scope.stretches().size() * (scope.byVariable() ? variables.size() : 1));
  }
}
