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
import org.archivar.core.history.Revised;
import org.archivar.core.history.Revision;
import org.archivar.core.model.Recording;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Variable;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Trace;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Series;
import org.archivar.core.store.Damage;
import org.jspecify.annotations.Nullable;

/**
 * Computes some intervals of one variable, and stores their digests and figures. What is already
 * stored correctly is left alone.
 */
record FigureWriter(PlantSnapshot snapshot, LevelPlan plan, Variable variable, IntervalGrid grid) {
  /** {@code basis} is the aggregation archive to build on; null for the raw samples. */
  void write(@Nullable String basis) throws IOException {
    String source = requireNonNullElse(basis, plan.root().id());
    List<Digest> digests =
        worthStoring(
            basis == null ? fromRawSamples() : Digests.merged(stored(basis), grid, plan.parts()),
            source);
    // The samples are synced first, so that no figure survives a crash that its samples do not.
    snapshot.store(source).sync();
    Revision.apply(
        snapshot.store(plan.archive().id()),
        revision -> {
          storeDigests(revision, digests);
          storeFigures(revision, digests);
        });
  }

  private Digest[] fromRawSamples() throws IOException {
    // If the horizon cuts an interval, the digest of that interval stands in for all its samples.
    long expired = snapshot.store(plan.root().id()).watermarks().expired();
    long horizon =
        expired == Times.BEGIN ? expired : plan.intervals(snapshot).spanAt(expired - 1).end();
    return new Aggregator(grid, plan.parts(), plan.settings().rules(), variable.counterMax())
        .read(
            plan.raw(snapshot, variable),
            new Span(horizon, Times.END),
            snapshot.holdsUntil(plan.root(), variable.name()),
            expiredSamples(horizon));
  }

  /** Leaves out the intervals that have no figures, and marks those whose source is damaged. */
  private List<Digest> worthStoring(Digest[] digests, String source) throws IOException {
    CycleCalendar intervals = plan.intervals(snapshot);
    List<Damage> damage = snapshot.history(source).damage(grid.span());
    List<Digest> filled = new ArrayList<>();
    for (Digest computed : digests) {
      Digest digest =
          damage.stream().anyMatch(each -> each.span().overlaps(computed.span()))
              ? beforeDamage(computed).markUncertain()
              : computed;
      if (digest.hasContent()
          && !(intervals instanceof RunCalendar runs && !runs.hasFigures(digest.span()))) {
        filled.add(digest);
      }
    }
    return filled;
  }

  private void storeDigests(Revision revision, List<Digest> digests) throws IOException {
    Series series = variable.series().about(Series.DIGEST, DataType.STRING);
    storeSeries(
        revision,
        Series.DIGEST,
        grid.span(),
        digests.stream().map(digest -> Map.entry(series, DigestCodec.encode(digest))).toList());
  }

  private void storeFigures(Revision revision, List<Digest> digests) throws IOException {
    long late = plan.settings().stamp() == Recording.Aggregation.Stamp.END ? 1 : 0;
    Span stamps = new Span(grid.span().start() + late, grid.span().end() + late);
    List<Aggregate> functions = plan.settings().functionsOf(variable.name());
    Set<String> wanted = functions.stream().map(Aggregate::label).collect(Collectors.toSet());
    // The figures of a function that was removed from the archive would go stale.
    revision
        .held(
            variable.allNames(),
            series ->
                series.aspect() != null
                    && !Series.isHidden(series.aspect())
                    && !wanted.contains(series.aspect()),
            stamps)
        .forEach(revision::remove);
    for (Aggregate function : functions) {
      storeSeries(
          revision,
          function.label(),
          stamps,
          digests.stream().map(digest -> figure(function, digest)).toList());
    }
  }

  /**
   * Prefers the digest that was stored before the file was damaged to one of the remaining samples.
   */
  private Digest beforeDamage(Digest computed) throws IOException {
    return stored(plan.archive().id())
        .last(computed.span())
        .map(last -> DigestCodec.decode(last.getValue().get(0)))
        .filter(old -> old.span().equals(computed.span()))
        .orElse(computed);
  }

  private Trace stored(String archive) {
    return new Trace(
        snapshot.history(archive), variable.allNames(), Series.DIGEST, SampleFilter.NONE, false);
  }

  /** The last digest before the horizon of the raw samples holds the last of the expired ones. */
  private PrecedingSamples expiredSamples(long horizon) throws IOException {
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
        function.figure(
            digest,
            settings.rules(),
            Times.END,
            settings.stamp() == Recording.Aggregation.Stamp.EXTREME);
    return Map.entry(
        function.seriesOf(variable.series(), function.label(), figure.type()),
        (settings.stamp() == Recording.Aggregation.Stamp.END
                ? figure.at(digest.span().end())
                : figure)
            .sample());
  }

  /** Makes the span hold exactly the wanted samples of this aspect, with the fewest changes. */
  private void storeSeries(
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
    // A figure that has only moved to another time is a revision, not a first recording.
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
