package org.archivar.core.query;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.aggregate.Aggregator;
import org.archivar.core.aggregate.Digest;
import org.archivar.core.aggregate.Digests;
import org.archivar.core.aggregate.IntervalGrid;
import org.archivar.core.aggregate.PrecedingSamples;
import org.archivar.core.aggregate.TypedSample;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Recording;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/**
 * Computes figures on demand. They come by interval, then by variable, then in the order of the
 * functions. With {@code sort=variable} they come variable by variable.
 */
final class AggregateQuery implements Answer {
  private static final int DIGESTS_AT_ONCE = 10_000;

  /**
   * What one pass reads: the samples of a variable, or, for a trend of an aggregation archive, the
   * figures of one of its functions.
   */
  private record Curve(String variable, @Nullable String aspect) {
    String name() {
      return aspect == null
          ? variable
          : new Series(variable, DataType.LREAL, "").about(aspect, DataType.LREAL).name();
    }
  }

  private final QueryScope scope;
  private final AggregateRequest request;
  private final Recording.@Nullable Aggregation level;

  AggregateQuery(QueryScope scope, AggregateRequest request) {
    this.scope = scope;
    this.request = request;
    level = scope.archive().recording().aggregation().orElse(null);
  }

  @Override
  public @Nullable Position read(
      Position from, long limit, BooleanSupplier hasRoom, SampleSink sink) throws IOException {
    Pager pager = new Pager(from, scope.now(), limit, hasRoom);
    List<Curve> curves =
        request.variables().stream()
            .flatMap(
                variable ->
                    level != null && request.buckets() > 0
                        ? level.functionsOf(variable).stream()
                            .map(Aggregate::label)
                            .sorted()
                            .map(label -> new Curve(variable, label))
                        : Stream.of(new Curve(variable, null)))
            .toList();
    int number = 0;
    for (List<Curve> group :
        scope.byVariable() ? curves.stream().map(List::of).toList() : List.of(curves)) {
      for (QueryScope.Stretch stretch : request.stretches()) {
        scope.announce(stretch, sink);
        if (!read(group, stretch.span(), pager.enter(number++), pager, sink)) {
          return pager.next();
        }
      }
    }
    return null;
  }

  private boolean read(List<Curve> curves, Span span, long from, Pager pager, SampleSink sink)
      throws IOException {
    for (long start = Math.max(span.start(), from); start < span.end() && !curves.isEmpty(); ) {
      int maxIntervals =
          (int)
              Math.max(
                  1,
                  Math.min(DIGESTS_AT_ONCE, pager.left() / request.functions().size())
                      / curves.size());
      IntervalGrid grid =
          IntervalGrid.of(request.calendar(span), new Span(start, span.end()), span, maxIntervals);
      List<Digest[]> digests = new ArrayList<>();
      for (int interval = 0; interval < grid.size(); interval++) {
        for (int i = 0; i < curves.size(); i++) {
          Digest[] own = interval == 0 ? digests(curves.get(i), grid) : digests.get(i);
          if (interval == 0 && grid.size() > 1) {
            digests.add(own);
          }
          if (!emit(curves.get(i), own[interval], pager, sink)) {
            return false;
          }
        }
      }
      start = grid.span().end();
    }
    return true;
  }

  private Digest[] digests(Curve curve, IntervalGrid grid) throws IOException {
    if (level != null && curve.aspect == null) {
      return Digests.merged(
          scope.trace(curve.variable, Series.DIGEST, SampleFilter.NONE), grid, request.parts());
    }
    Variable variable = scope.snapshot().configuration().variables().get(curve.variable);
    return new Aggregator(
            grid, request.parts(), request.options(), variable == null ? 0 : variable.counterMax())
        .read(
            scope.trace(curve.variable, curve.aspect, scope.filter().withoutRepeatedTicks()),
            scope.snapshot().kept(scope.archive().id()),
            scope.snapshot().holdsUntil(scope.archive(), curve.variable),
            PrecedingSamples.NONE);
  }

  private boolean emit(Curve curve, Digest digest, Pager pager, SampleSink sink)
      throws IOException {
    Variable variable = scope.snapshot().configuration().variables().get(curve.variable);
    Series series =
        new Series(curve.variable, DataType.LREAL, variable == null ? "" : variable.unit());
    String name = curve.name();
    for (Aggregate function : request.functions()) {
      for (TypedSample figure : function.figures(digest, request.options(), scope.now())) {
        Pager.Decision decision = pager.offer(digest.span().start(), name);
        if (decision == Pager.Decision.FULL) {
          return false;
        }
        if (decision == Pager.Decision.TAKE) {
          Samples row = new Samples(1);
          row.add(figure.sample());
          sink.accept(
              function.seriesOf(
                  series, requireNonNullElse(curve.aspect, function.label()), figure.type()),
              row,
              0);
        }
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
    return true;
  }

  @Override
  public double progress(Position at) {
    List<QueryScope.Stretch> stretches = request.stretches();
    return at.share(
        stretches.get(at.stretch() % stretches.size()).span(),
        stretches.size() * (scope.byVariable() ? request.variables().size() : 1));
  }
}
