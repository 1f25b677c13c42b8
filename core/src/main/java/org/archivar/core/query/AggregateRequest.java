package org.archivar.core.query;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.aggregate.AggregateOptions;
import org.archivar.core.aggregate.DigestCodec;
import org.archivar.core.aggregate.DigestPart;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Recording;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Selection;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/**
 * Which figures are to be computed, and in which intervals.
 *
 * @param interval null to compute each stretch as a whole
 * @param buckets the number of intervals of a trend; 0 for other functions
 * @param stretches each has a start and an end
 */
record AggregateRequest(
    List<String> variables,
    List<Aggregate> functions,
    AggregateOptions options,
    @Nullable Step interval,
    int buckets,
    ZoneId zone,
    List<QueryScope.Stretch> stretches) {
  static final int MAX_INTERVALS = 1_000_000;

  static AggregateOptions options(Selection selection) {
    AggregateOptions defaults = AggregateOptions.DEFAULT;
    return new AggregateOptions(
            selection.flag(Filter.STEPPED, defaults.stepped()),
            selection.flag(Filter.TREAT_UNCERTAIN_AS_BAD, defaults.uncertainAsBad()),
            selection.number(Filter.PERCENT_GOOD, 0, 100, defaults.percentGood()),
            selection.number(Filter.PERCENT_BAD, 0, 100, defaults.percentBad()),
            selection.flag(Filter.SLOPED_EXTRAPOLATION, defaults.slopedExtrapolation()))
        .checked();
  }

  static int points(Selection selection) {
    return selection.number(Filter.POINTS, 4, 100_000, 2_000);
  }

  static AggregateRequest of(QueryScope scope) throws IOException {
    Selection selection = scope.selection();
    List<Aggregate> functions =
        selection.each(Filter.FUNCTION, Aggregate::named).stream().distinct().toList();
    boolean trend = functions.stream().anyMatch(Aggregate::isTrend);
    if (functions.isEmpty()) {
      throw Refusal.invalid("name at least one function, such as function=avg");
    }
    if (trend
        ? functions.size() > 1 || selection.has(Filter.INTERVAL)
        : selection.has(Filter.POINTS)) {
      throw Refusal.invalid("trend stands alone, and takes points in place of an interval");
    }
    ZoneId zone = selection.zone(scope.archive().zone());
    Step interval = selection.parsed(Filter.INTERVAL, Step::parse).orElse(null);
    List<String> variables = variablesTakenBy(functions, scope);
    // A trend is drawn from the stored figures, and needs no digests.
    Recording.Aggregation level =
        trend ? null : scope.archive().recording().aggregation().orElse(null);
    AggregateOptions options =
        level != null ? optionsOf(level, scope, functions) : options(selection);
    List<QueryScope.Stretch> stretches = new ArrayList<>();
    long intervals = 0;
    for (QueryScope.Stretch stretch : scope.stretches()) {
      Span span = withBothEnds(scope, variables, stretch, interval, zone);
      stretches.add(new QueryScope.Stretch(span, stretch.lot()));
      if (level != null && !span.isEmpty()) {
        requireWholeIntervals(
            level,
            span,
            interval == null ? new CycleCalendar.Never() : interval.from(span.start(), zone));
      }
      intervals +=
          interval == null || span.isEmpty()
              ? 1
              : (span.end() - span.start() - 1) / interval.nominal() + 1;
    }
    if (intervals > MAX_INTERVALS) {
      throw Refusal.invalid(
          "this makes "
              + intervals
              + " intervals, and the limit is "
              + MAX_INTERVALS
              + "; take a longer interval or a shorter range");
    }
    return new AggregateRequest(
        variables,
        functions,
        options,
        interval,
        trend ? points(selection) / 4 : 0,
        zone,
        stretches);
  }

  /** Leaves out a variable whose type a function does not take, or refuses it if it was named. */
  private static List<String> variablesTakenBy(List<Aggregate> functions, QueryScope scope)
      throws IOException {
    List<String> variables = new ArrayList<>();
    for (String name : scope.allVariables()) {
      Variable variable = scope.snapshot().configuration().variables().get(name);
      Optional<Aggregate> unfit =
          functions.stream()
              .filter(function -> variable != null && !function.takes(variable.type()))
              .findFirst();
      if (variable == null || unfit.isEmpty()) {
        variables.add(name);
      } else if (scope.selection().all(Filter.VARIABLE).contains(name)) {
        throw Refusal.invalid(
            Refusal.quote(name)
                + " is a "
                + variable.type()
                + (variable.type().isText()
                    ? ", of which no figure can be made"
                    : ", which " + unfit.get().label() + " does not take"));
      }
    }
    return variables;
  }

  /**
   * An aggregation archive answers as its raw samples would. So it can answer only with the options
   * with which its digests were made.
   */
  private static AggregateOptions optionsOf(
      Recording.Aggregation level, QueryScope scope, List<Aggregate> functions) {
    if (!scope.filter().equals(SampleFilter.NONE)
        || scope.selection().parameters().keySet().stream()
            .anyMatch(
                filter -> filter.scope() == Filter.Scope.AGGREGATE && filter != Filter.INTERVAL)) {
      throw Refusal.invalid(
          "an aggregation archive has its own options and status filter; ask archive "
              + level.root()
              + " for others");
    }
    Set<DigestPart> kept = scope.snapshot().configuration().partsKeptBy(scope.archive());
    functions.stream()
        .filter(function -> !kept.containsAll(function.parts()))
        .findFirst()
        .ifPresent(
            function -> {
              throw Refusal.invalid(
                  "archive "
                      + scope.archive().id()
                      + " does not hold what "
                      + function.label()
                      + " needs; add the function to it, or ask archive "
                      + level.root());
            });
    return level.rules();
  }

  /** An aggregation archive cannot cut its intervals. */
  private static void requireWholeIntervals(
      Recording.Aggregation level, Span span, CycleCalendar asked) {
    CycleCalendar own = level.intervals();
    LongStream edges =
        LongStream.iterate(
                span.start(), edge -> edge < span.end(), edge -> asked.spanAt(edge).end())
            .limit(1_000);
    LongStream.concat(edges, LongStream.of(span.end()))
        .filter(edge -> own != null && own.spanAt(edge).start() != edge)
        .findFirst()
        .ifPresent(
            edge -> {
              throw Refusal.invalid(
                  Times.format(edge)
                      + " lies within an interval of this aggregation archive; ask for whole ones,"
                      + " or ask archive "
                      + level.root());
            });
  }

  /** Closes an open end where the samples end, in whole intervals. A running lot ends now. */
  private static Span withBothEnds(
      QueryScope scope,
      List<String> variables,
      QueryScope.Stretch stretch,
      @Nullable Step interval,
      ZoneId zone)
      throws IOException {
    Span span = stretch.span();
    if (stretch.lot() != null) {
      return span.within(stretch.lot().spanUpTo(scope.now()));
    }
    if (span.start() > Times.BEGIN && span.end() < Times.END) {
      return span;
    }
    Span extent = Span.NONE;
    for (String variable : variables) {
      extent = extent.and(extentOf(variable, scope, span));
    }
    if (interval == null
        && extent.start() <= scope.now()
        && !scope.archive().recording().isComputed()) {
      // Every page must have the same end while recording goes on.
      extent = extent.within(new Span(Times.BEGIN, scope.now() + 1));
    }
    if (extent.isEmpty()) {
      return extent;
    }
    long start =
        span.start() > Times.BEGIN
            ? span.start()
            : interval == null
                ? extent.start()
                : new CycleCalendar.Regular(interval, CycleCalendar.DEFAULT_ORIGIN, zone)
                    .spanAt(extent.start())
                    .start();
    return new Span(
        start,
        span.end() < Times.END
            ? span.end()
            : interval == null
                ? extent.end()
                : interval.from(start, zone).spanAt(extent.end() - 1).end());
  }

  /** Returns the part of the span for which the variable has data. */
  private static Span extentOf(String variable, QueryScope scope, Span span) throws IOException {
    boolean computed = scope.archive().recording().isComputed();
    Trace trace = scope.trace(variable, computed ? Series.DIGEST : null, SampleFilter.NONE);
    Span extent = trace.extent(span);
    if (extent.isEmpty()) {
      return extent;
    }
    long end =
        computed
            ? trace
                .last(extent)
                .map(last -> DigestCodec.decode(last.getValue().get(0)).span().end())
                .orElse(extent.end())
            : extent.end();
    long holdsUntil = Math.min(scope.now(), scope.snapshot().holdsUntil(scope.archive(), variable));
    return new Span(extent.start(), Math.max(end, holdsUntil));
  }

  CycleCalendar calendar(Span span) {
    if (interval != null) {
      return interval.from(span.start(), zone);
    }
    return buckets == 0
        ? new CycleCalendar.Never()
        : new CycleCalendar.Elapsed(
            span.start(), (span.end() - span.start() + buckets - 1) / buckets);
  }

  Set<DigestPart> parts() {
    return Aggregate.partsOf(functions);
  }
}
