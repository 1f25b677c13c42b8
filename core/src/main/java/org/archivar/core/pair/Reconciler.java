package org.archivar.core.pair;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Variable;
import org.archivar.core.query.Trace;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.SeriesRecords;

/** Applies {@link Precedence} to an archive, a window of time at once. Not for several threads. */
final class Reconciler {
  /** Work that must come before the first change. */
  @FunctionalInterface
  interface Notice {
    void give() throws IOException;
  }

  private final ArchiveStore record;
  private final ArchiveStore reserve;
  private final Consumer<List<SeriesRecords>> expired;

  /** How each series stood at the end of the last window from the reserve. */
  private Map<Series, Long> theirStatus = new HashMap<>();

  private Set<Series> good = new HashSet<>();
  private long reached = Times.BEGIN;

  Reconciler(ArchiveStore record, ArchiveStore reserve, Consumer<List<SeriesRecords>> expired) {
    this.record = record;
    this.reserve = reserve;
    this.expired = expired;
  }

  /** Adds what the archive lacks of the reserve. */
  void settle(Precedence.Scene scene, Notice notice) throws IOException {
    Archive archive = scene.archive();
    if (reached != scene.window().start()) {
      theirStatus = new HashMap<>();
      good = new HashSet<>();
    }
    reached = Times.BEGIN;
    Span range = withContext(scene);
    record.expiry().recall(scene.window());
    // Where a value holds, a variable without samples has something to say too.
    Map<String, Series> quiet =
        archive.variables().stream()
            .filter(any -> archive.recording().recordsChanges())
            .collect(Collectors.toMap(Variable::name, Variable::series));
    for (List<String> group : Strands.groups(reserve, range, quiet.keySet())) {
      Map<Series, SeriesRecords> stored = Strands.read(record, range, group);
      Map<Series, SeriesRecords> watched = Strands.read(reserve, range, group);
      group.stream()
          .filter(quiet::containsKey)
          .forEach(
              name -> watched.computeIfAbsent(requireNonNull(quiet.get(name)), Strands::empty));
      List<SeriesRecords> changed = new ArrayList<>();
      for (SeriesRecords own : watched.values()) {
        SeriesRecords strand = stored.getOrDefault(own.series(), Strands.empty(own.series()));

        Samples offered = own.recorded().marked(scene.seat().mark());
        judge(scene, strand, offered, true, changed);
        remember(scene, strand, offered);
      }
      apply(changed, notice);
    }
    reached = scene.window().end();
  }

  /** Takes out what this node has added and the partner has since turned out to have. */
  void contest(Precedence.Scene scene) throws IOException {
    Span range = withContext(scene);
    record.expiry().recall(scene.window());
    for (List<String> group : Strands.groups(record, range, Set.of())) {
      List<SeriesRecords> changed = new ArrayList<>();
      for (SeriesRecords strand : Strands.read(record, range, group).values()) {
        if (strand.series().aspect() == null) {
          judge(scene, strand, new Samples(0), false, changed);
        }
      }
      apply(changed, () -> {});
    }
  }

  private static Span withContext(Precedence.Scene scene) {
    return new Span(scene.window().start() - Precedence.ECHO, scene.window().end() + scene.lag());
  }

  private void judge(
      Precedence.Scene scene,
      SeriesRecords strand,
      Samples offered,
      boolean fromReserve,
      List<SeriesRecords> changed)
      throws IOException {
    Series series = strand.series();
    Map<Series, Long> known = fromReserve ? theirStatus : new HashMap<>();
    Precedence.Verdict verdict =
        new Precedence(
                scene,
                strand.recorded(),
                offered,
                new Precedence.Before() {
                  @Override
                  public long theirs() throws IOException {
                    Long status = known.get(series);
                    if (status == null) {
                      status = lastStatus(series, scene);
                      known.put(series, status);
                    }
                    return status;
                  }

                  @Override
                  public boolean mineWasGood() {
                    return fromReserve && good.contains(series);
                  }
                })
            .verdict();
    Samples added = fromReserve ? verdict.added() : new Samples(0);
    if (!added.isEmpty() || !verdict.takenOut().isEmpty()) {
      changed.add(strand.with(added, verdict.takenOut()));
    }
  }

  private long lastStatus(Series series, Precedence.Scene scene) throws IOException {
    return new Trace(
            record,
            List.of(series.variable()),
            null,
            new SampleFilter(0, scene.seat().mark(), null, null, null),
            true)
        .last(new Span(Times.BEGIN, scene.window().start()))
        .map(last -> last.getValue().status(0))
        .orElse(0L);
  }

  private void remember(Precedence.Scene scene, SeriesRecords strand, Samples offered) {
    Samples recorded = strand.recorded();
    for (int row = recorded.firstFrom(scene.window().end()) - 1; row >= 0; row--) {
      if ((recorded.status(row) & scene.seat().mark()) == 0) {
        theirStatus.put(strand.series(), recorded.status(row));
        break;
      }
    }
    int last = offered.firstFrom(scene.window().end()) - 1;
    if (last >= 0 && Status.isBad(offered.status(last))) {
      good.remove(strand.series());
    } else if (last >= 0) {
      good.add(strand.series());
    }
  }

  private void apply(List<SeriesRecords> changed, Notice notice) throws IOException {
    if (!changed.isEmpty()) {
      notice.give();
      expired.accept(Strands.store(record, changed).expired());
    }
  }
}
