package org.archivar.core.pair;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.history.Revised;
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.replication.StoreMerger;
import org.archivar.core.replication.TransferBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ArchiveStore;

/** Reads short stretches of history into memory, a few variables at a time. */
final class StoredSeries {
  private static final int VARIABLES_AT_ONCE = 50;

  private StoredSeries() {}

  /**
   * The names of the variables in the cycles of the span, and the further names, in groups that fit
   * in memory.
   */
  static List<List<String>> groups(ArchiveStore store, Span span, Collection<String> further)
      throws IOException {
    Set<String> names = new TreeSet<>(further);
    store
        .reader()
        .visit(
            span,
            null,
            view -> {
              view.series().forEach(series -> names.add(series.variable()));
              return true;
            });
    List<String> all = List.copyOf(names);
    return IntStream.iterate(0, from -> from < all.size(), from -> from + VARIABLES_AT_ONCE)
        .mapToObj(from -> all.subList(from, Math.min(all.size(), from + VARIABLES_AT_ONCE)))
        .toList();
  }

  static Map<Series, SeriesRecords> read(ArchiveStore store, Span span, List<String> variables)
      throws IOException {
    Map<Series, SeriesRecords> allRecords = new HashMap<>();
    store
        .reader()
        .visit(
            span,
            variables,
            view -> {
              for (Series series : new Revised(view, false).series(variables)) {
                SeriesRecords.readAll(
                    view,
                    series,
                    span,
                    allRecords.computeIfAbsent(series, StoredSeries::empty)::add);
              }
              return true;
            });
    return allRecords;
  }

  /** What the store has of the same series and span as {@code other}. */
  static SeriesRecords counterpart(ArchiveStore store, SeriesRecords other) throws IOException {
    return read(store, other.span(), List.of(other.series().variable()))
        .getOrDefault(other.series(), empty(other.series()));
  }

  static SeriesRecords empty(Series series) {
    return SeriesRecords.of(series, new Samples(0));
  }

  /**
   * Stores records that this node has made, and marks them to be sent to the partner and other
   * receivers.
   */
  static StoreMerger.Result store(ArchiveStore store, List<SeriesRecords> allRecords)
      throws IOException {
    return new StoreMerger(store).take(new TransferBatch(null, allRecords, List.of()), true);
  }
}
