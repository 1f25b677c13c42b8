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
import org.archivar.core.model.Filter;
import org.archivar.core.model.Recording;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.CycleView;
import org.archivar.core.store.Revised;
import org.jspecify.annotations.Nullable;

/**
 * A checked selection. It streams its samples by time, then by name, then in order of arrival; or
 * variable by variable.
 */
public final class Query implements Answer {
  public static final int DEFAULT_LIMIT = 10_000;
  public static final int MAX_LIMIT = 1_000_000;

  private final Scope scope;
  private final MemoryBudget allowance;
  private final Predicate<@Nullable String> aspects;

  Query(Scope scope, MemoryBudget allowance, Predicate<@Nullable String> aspects) {
    this.scope = scope;
    this.allowance = allowance;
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
    TimeOrder order = new TimeOrder(pager, scope.filter(), allowance, sink);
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
      for (Scope.Stretch stretch : scope.stretches()) {
        long begin = pager.enter(number++);
        Span rest = stretch.span().within(new Span(begin, Times.END));
        scope.announce(stretch, sink);
        boolean bounded =
            begin < stretch.span().start() && scope.selection().flag(Filter.BOUNDS, false);
        if ((bounded
                && !bounds(
                    variables,
                    new Span(stretch.lot() == null ? done : Times.BEGIN, stretch.span().start()),
                    order))
            || !scope.tier().visit(rest, stored, view -> read(view, stored, rest, order))) {
          return pager.next();
        }
        done = Math.max(done, stretch.span().end());
      }
    }
    return null;
  }

  private boolean read(CycleView view, @Nullable List<String> stored, Span range, TimeOrder order)
      throws IOException {
    Revised revised = new Revised(view, scope.asFirstRecorded());
    List<TimeOrder.Strand> strands =
        revised.series(stored).stream()
            .filter(series -> aspects.test(series.aspect()))
            .map(series -> new TimeOrder.Strand(series, scope.names().shown(series)))
            .sorted(
                Comparator.comparing(TimeOrder.Strand::shown)
                    .thenComparing(TimeOrder.Strand::stored))
            .toList();
    return order.read(revised, strands, range.within(view.span()));
  }

  /** The last sample of each variable in the time before a stretch. */
  private boolean bounds(@Nullable List<String> variables, Span before, TimeOrder order)
      throws IOException {
    List<Map.Entry<Series, Samples>> found = new ArrayList<>();
    for (String variable : variables != null ? variables : scope.allVariables()) {
      List<@Nullable String> own = new ArrayList<>();
      if (scope.archive().recording() instanceof Recording.Aggregation level) {
        level.functionsOf(variable).forEach(function -> own.add(function.label()));
      } else {
        own.add(null);
      }
      for (String aspect : own) {
        if (aspects.test(aspect)) {
          scope
              .trace(variable, aspect, scope.filter())
              .last(before.within(scope.present().kept(scope.archive().id())))
              .ifPresent(
                  last ->
                      found.add(Map.entry(scope.names().shown(last.getKey()), last.getValue())));
        }
      }
    }
    found.sort(
        Comparator.comparingLong((Map.Entry<Series, Samples> each) -> each.getValue().time(0))
            .thenComparing(Map.Entry::getKey));
    for (Map.Entry<Series, Samples> bound : found) {
      if (!order.emit(bound.getKey(), bound.getValue(), 0)) {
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
    return scope.archive().recording() instanceof Recording.Aggregation;
  }

  @Override
  public double progress(Position at) throws IOException {
    List<String> variables = scope.allVariables();
    Span stretch = scope.stretches().get(at.stretch() % scope.stretches().size()).span();
    Span filled = Span.NONE;
    // A range may be open, and a few variables tell well enough where its samples lie.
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
