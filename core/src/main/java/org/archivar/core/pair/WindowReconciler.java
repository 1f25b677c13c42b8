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
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;

/**
 * Applies {@link Precedence} to an archive, one window of time after the other. Not for several
 * threads.
 */
final class WindowReconciler {
  /** Runs before the archive is changed. */
  @FunctionalInterface
  interface BeforeChange {
    void run() throws IOException;
  }

  private final ArchiveStore store;
  private final ArchiveStore reserve;
  private final Consumer<List<SeriesRecords>> expired;

  /** By series, the status of the partner's last sample in the window that was merged last. */
  private Map<Series, Long> theirStatus = new HashMap<>();

  /** The series whose last sample in the reserve was good in that window. */
  private Set<Series> good = new HashSet<>();

  /** The end of that window. The two fields above hold only for a window that begins there. */
  private long reached = Times.BEGIN;

  WindowReconciler(
      ArchiveStore store, ArchiveStore reserve, Consumer<List<SeriesRecords>> expired) {
    this.store = store;
    this.reserve = reserve;
    this.expired = expired;
  }

  /** Adds to the archive the samples of the reserve that it lacks. */
  void mergeReserve(Precedence.Situation situation, BeforeChange beforeChange) throws IOException {
    Archive archive = situation.archive();
    if (reached != situation.window().start()) {
      theirStatus = new HashMap<>();
      good = new HashSet<>();
    }
    reached = Times.BEGIN;
    Span range = withContext(situation);
    store.expiry().recall(situation.window());
    // Where a value holds, a variable without samples in the window must be looked at too.
    Map<String, Series> quiet =
        archive.variables().stream()
            .filter(any -> archive.recording().recordsChanges())
            .collect(Collectors.toMap(Variable::name, Variable::series));
    for (List<String> group : StoredSeries.groups(reserve, range, quiet.keySet())) {
      Map<Series, SeriesRecords> stored = StoredSeries.read(store, range, group);
      Map<Series, SeriesRecords> watched = StoredSeries.read(reserve, range, group);
      group.stream()
          .filter(quiet::containsKey)
          .forEach(
              name ->
                  watched.computeIfAbsent(requireNonNull(quiet.get(name)), StoredSeries::empty));
      List<SeriesRecords> changed = new ArrayList<>();
      for (SeriesRecords own : watched.values()) {
        SeriesRecords records = stored.getOrDefault(own.series(), StoredSeries.empty(own.series()));

        Samples offered = own.recorded().marked(situation.self().mark());
        compare(situation, records, offered, true, changed);
        remember(situation, records, offered);
      }
      apply(changed, beforeChange);
    }
    reached = situation.window().end();
  }

  /** Takes out samples that this node has added, where the partner turns out to have its own. */
  void resolveConflicts(Precedence.Situation situation) throws IOException {
    Span range = withContext(situation);
    store.expiry().recall(situation.window());
    for (List<String> group : StoredSeries.groups(store, range, Set.of())) {
      List<SeriesRecords> changed = new ArrayList<>();
      for (SeriesRecords records : StoredSeries.read(store, range, group).values()) {
        if (records.series().aspect() == null) {
          compare(situation, records, new Samples(0), false, changed);
        }
      }
      apply(changed, () -> {});
    }
  }

  private static Span withContext(Precedence.Situation situation) {
    return new Span(
        situation.window().start() - Precedence.SAME_EVENT,
        situation.window().end() + situation.lag());
  }

  private void compare(
      Precedence.Situation situation,
      SeriesRecords records,
      Samples offered,
      boolean fromReserve,
      List<SeriesRecords> changed)
      throws IOException {
    Series series = records.series();
    Map<Series, Long> known = fromReserve ? theirStatus : new HashMap<>();
    Precedence.Decision decision =
        new Precedence(
                situation,
                records.recorded(),
                offered,
                new Precedence.Before() {
                  @Override
                  public long theirs() throws IOException {
                    Long status = known.get(series);
                    if (status == null) {
                      status = lastStatus(series, situation);
                      known.put(series, status);
                    }
                    return status;
                  }

                  @Override
                  public boolean mineWasGood() {
                    return fromReserve && good.contains(series);
                  }
                })
            .decide();
    Samples added = fromReserve ? decision.added() : new Samples(0);
    if (!added.isEmpty() || !decision.takenOut().isEmpty()) {
      changed.add(records.with(added, decision.takenOut()));
    }
  }

  private long lastStatus(Series series, Precedence.Situation situation) throws IOException {
    return new Trace(
            store.reader(),
            List.of(series.variable()),
            null,
            new SampleFilter(0, situation.self().mark(), null, null, null),
            true)
        .last(new Span(Times.BEGIN, situation.window().start()))
        .map(last -> last.getValue().status(0))
        .orElse(0L);
  }

  private void remember(Precedence.Situation situation, SeriesRecords records, Samples offered) {
    Samples recorded = records.recorded();
    for (int row = recorded.firstFrom(situation.window().end()) - 1; row >= 0; row--) {
      if ((recorded.status(row) & situation.self().mark()) == 0) {
        theirStatus.put(records.series(), recorded.status(row));
        break;
      }
    }
    int last = offered.firstFrom(situation.window().end()) - 1;
    if (last >= 0 && Status.isBad(offered.status(last))) {
      good.remove(records.series());
    } else if (last >= 0) {
      good.add(records.series());
    }
  }

  private void apply(List<SeriesRecords> changed, BeforeChange beforeChange) throws IOException {
    if (!changed.isEmpty()) {
      beforeChange.run();
      expired.accept(StoredSeries.store(store, changed).expired());
    }
  }
}
