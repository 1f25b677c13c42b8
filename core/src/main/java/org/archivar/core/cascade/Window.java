package org.archivar.core.cascade;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.aggregate.Aggregator;
import org.archivar.core.aggregate.Digest;
import org.archivar.core.aggregate.DigestCodec;
import org.archivar.core.aggregate.DigestPart;
import org.archivar.core.aggregate.Digests;
import org.archivar.core.aggregate.IntervalGrid;
import org.archivar.core.aggregate.PrecedingSamples;
import org.archivar.core.aggregate.TypedSample;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Recording;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Variable;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Trace;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Series;
import org.archivar.core.store.Damage;
import org.archivar.core.store.Revised;
import org.archivar.core.store.Revision;
import org.jspecify.annotations.Nullable;

/**
 * Computes some intervals of one variable, and makes the archive say what has come out. What is
 * right already is left alone.
 */
record Window(PlantSnapshot present, Plan plan, Variable variable, IntervalGrid grid) {
  /** {@code basis} is the level to build on; null for the raw samples. */
  void write(@Nullable String basis) throws IOException {
    // Where the horizon cuts an interval, that one's digest stands in for all of it.
    long expired = present.store(plan.root().id()).ledger().expired();
    long horizon =
        expired == Times.BEGIN ? expired : plan.intervals(present).spanAt(expired - 1).end();
    Digest[] digests =
        basis != null
            ? Digests.merged(stored(basis), grid, plan.parts())
            : new Aggregator(grid, plan.parts(), plan.settings().rules(), variable.counterMax())
                .read(
                    plan.raw(present, variable),
                    new Span(horizon, Times.END),
                    present.holdsUntil(plan.root(), variable.name()),
                    expiredContext(horizon));
    CycleCalendar intervals = plan.intervals(present);
    List<Damage> damage =
        present.history(requireNonNullElse(basis, plan.root().id())).damage(grid.span());
    List<Digest> filled = new ArrayList<>();
    for (Digest computed : digests) {
      Digest digest =
          damage.stream().anyMatch(each -> each.span().overlaps(computed.span()))
              ? beforeDamage(computed).markUncertain()
              : computed;
      if (digest.hasContent()
          && !(intervals instanceof Runs runs && !runs.hasFigures(digest.span()))) {
        filled.add(digest);
      }
    }
    // No figure may outlive a crash that its samples do not.
    present.store(requireNonNullElse(basis, plan.root().id())).sync();
    present
        .store(plan.archive().id())
        .pushes()
        .revise(
            revision -> {
              Series digestSeries = variable.series().about(Series.DIGEST, DataType.STRING);
              align(
                  revision,
                  Series.DIGEST,
                  grid.span(),
                  filled.stream().map(digest -> Map.entry(digestSeries, DigestCodec.encode(digest))).toList());
              long late = plan.settings().stamp() == Recording.Aggregation.Stamp.END ? 1 : 0;
              Span stamps = new Span(grid.span().start() + late, grid.span().end() + late);
              Set<String> wanted =
                  plan.settings().functionsOf(variable.name()).stream()
                      .map(Aggregate::label)
                      .collect(Collectors.toSet());
              // Those of a function that has been taken out would go stale.
              revision
                  .held(
                      variable.allNames(),
                      series ->
                          series.aspect() != null
                              && !Series.isHidden(series.aspect())
                              && !wanted.contains(series.aspect()),
                      stamps)
                  .forEach(revision::remove);
              for (Aggregate function : plan.settings().functionsOf(variable.name())) {
                align(
                    revision,
                    function.label(),
                    stamps,
                    filled.stream().map(digest -> figure(function, digest)).toList());
              }
            });
  }

  /** What was computed while the file was sound is worth more than what is left of it. */
  private Digest beforeDamage(Digest computed) throws IOException {
    return stored(plan.archive().id())
        .last(computed.span())
        .map(last -> DigestCodec.decode(last.getValue().get(0)))
        .filter(old -> old.span().equals(computed.span()))
        .orElse(computed);
  }

  private Trace stored(String archive) {
    return new Trace(
        present.history(archive), variable.allNames(), Series.DIGEST, SampleFilter.NONE, false);
  }

  /** The last digest before the raw samples' horizon remembers how they ended. */
  private PrecedingSamples expiredContext(long horizon) throws IOException {
    return horizon == Times.BEGIN || !DigestPart.needNeighbours(plan.parts())
        ? PrecedingSamples.NONE
        : stored(plan.archive().id())
            .last(new Span(Times.BEGIN, horizon))
            .map(last -> DigestCodec.decode(last.getValue().get(0)).lastSamples())
            .orElse(PrecedingSamples.NONE);
  }

  private Map.Entry<Series, Sample> figure(Aggregate function, Digest digest) {
    Recording.Aggregation settings = plan.settings();
    TypedSample figure =
        function.figure(digest, settings.rules(), Times.END, settings.stamp() == Recording.Aggregation.Stamp.EXTREME);
return Map.entry(
        function.seriesOf(variable.series(), function.label(), figure.type()),
        (settings.stamp() == Recording.Aggregation.Stamp.END
                ? figure.at(digest.span().end())
                : figure)
            .sample());
  }

  private void align(
      Revision revision, String aspect, Span span, List<Map.Entry<Series, Sample>> wanted)
      throws IOException {
    Map<Long, Revised.Held> held = new HashMap<>();
    for (Revised.Held each :
        revision.held(variable.allNames(), series -> aspect.equals(series.aspect()), span)) {
      if (held.putIfAbsent(each.sample().time(), each) != null) {
        revision.remove(each);
      }
    }
    List<Map.Entry<Series, Sample>> missing = new ArrayList<>();
    for (Map.Entry<Series, Sample> figure : wanted) {
      Revised.Held old = held.remove(figure.getValue().time());
      if (old == null) {
        missing.add(figure);
      } else if (!old.sample().equals(figure.getValue())
          || old.series().type() != figure.getKey().type()) {
        revision.replace(old, figure.getKey(), figure.getValue());
      }
    }
    // A figure that has moved to another time is not one that is recorded for the first time.
    Set<Integer> revised =
        held.keySet().stream()
            .map(time -> grid.indexOf(time - (span.start() - grid.span().start())))
            .collect(Collectors.toSet());
    held.values().forEach(revision::remove);
    for (Map.Entry<Series, Sample> figure : missing) {
      if (revised.contains(
          grid.indexOf(figure.getValue().time() - (span.start() - grid.span().start())))) {
        revision.insert(figure.getKey(), figure.getValue());
      } else {
        revision.record(figure.getKey(), figure.getValue());
      }
    }
  }
}
