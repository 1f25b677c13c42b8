package org.archivar.core.pair;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.GapFiller;
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;

/**
 * Marks or fills an outage, which is a time that neither node has watched. A single server does the
 * same with its downtime. The samples have the status marks of both nodes, so that they can be told
 * from others and withdrawn.
 */
final class OutageMarker implements GapFiller.Sink {
  private static final int ROWS_AT_ONCE = 200_000;

  private final Archive archive;
  private final ArchiveStore store;
  private final Map<Series, SeriesRecords> waiting = new HashMap<>();
  private int rows;

  private OutageMarker(Archive archive, ArchiveStore store) {
    this.archive = archive;
    this.store = store;
  }

  static void mark(Archive archive, ArchiveStore store, long runSince, Span outage) {
    OutageMarker marker = new OutageMarker(archive, store);
    GapFiller filler = GapFiller.of(archive, store);
    if (filler == null) {
      marker.markGap(outage.start());
    } else {
      filler.fill(marker, runSince, outage);
    }
    marker.store();
  }

  /**
   * Removes the markers and substitutes, because one of the nodes has watched the window after all.
   */
  static void withdraw(ArchiveStore store, Span window) throws IOException {
    store.expiry().recall(window);
    for (List<String> group : StoredSeries.groups(store, window, Set.of())) {
      List<SeriesRecords> changed = new ArrayList<>();
      for (SeriesRecords records : StoredSeries.read(store, window, group).values()) {
        Samples markers = markersOf(records.recorded());
        if (!markers.isEmpty()) {
          changed.add(records.with(new Samples(0), markers));
        }
      }
      StoredSeries.store(store, changed);
    }
  }

  @Override
  public void markGap(long time) {
    archive
        .variables()
        .forEach(variable -> add(variable, new Sample(time, null, Status.OFF | Status.T_INTERN)));
  }

  @Override
  public void fill(long time, SampleBatch all) {
    for (int row = 0; row < all.size(); row++) {
      add(archive.variables().get(all.key(row)), all.samples().get(row));
    }
    if (rows >= ROWS_AT_ONCE) {
      store();
    }
  }

  private void add(Variable variable, Sample sample) {
    waiting
        .computeIfAbsent(variable.series(), StoredSeries::empty)
        .recorded()
        .add(new Sample(sample.time(), sample.value(), sample.status() | Status.NOT_LED));
    rows++;
  }

  private static Samples markersOf(Samples samples) {
    return samples.select(row -> (samples.status(row) & Status.NOT_LED) == Status.NOT_LED);
  }

  /** The new samples replace those that either node has put there when it knew less. */
  private void store() {
    try {
      List<SeriesRecords> changed = new ArrayList<>();
      for (SeriesRecords wanted : waiting.values()) {
        SeriesRecords stored = StoredSeries.counterpart(store, wanted);
        Samples standing = markersOf(stored.standing());
        changed.add(
            stored.with(wanted.recorded().without(standing), standing.without(wanted.recorded())));
      }
      StoredSeries.store(store, changed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    waiting.clear();
    rows = 0;
  }
}
