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
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.SeriesRecords;

/**
 * Marks or fills a time that neither node has watched, as a single server does with its downtime.
 * What it writes has both nodes' marks, so that it can be told apart and withdrawn.
 */
final class Bridge implements GapFiller.Sink {
  private static final int ROWS_AT_ONCE = 200_000;

  private final Archive archive;
  private final ArchiveStore record;
  private final Map<Series, SeriesRecords> waiting = new HashMap<>();
  private int rows;

  private Bridge(Archive archive, ArchiveStore record) {
    this.archive = archive;
    this.record = record;
  }

  static void build(Archive archive, ArchiveStore record, long runSince, Span hole) {
    Bridge bridge = new Bridge(archive, record);
    GapFiller filler = GapFiller.of(archive, record);
    if (filler == null) {
      bridge.markGap(hole.start());
    } else {
      filler.fill(bridge, runSince, hole);
    }
    bridge.store();
  }

  /** One of the nodes has watched the window after all. */
  static void withdraw(ArchiveStore record, Span window) throws IOException {
    record.expiry().recall(window);
    for (List<String> group : Strands.groups(record, window, Set.of())) {
      List<SeriesRecords> changed = new ArrayList<>();
      for (SeriesRecords strand : Strands.read(record, window, group).values()) {
        Samples bridging = bridging(strand.recorded());
        if (!bridging.isEmpty()) {
          changed.add(strand.with(new Samples(0), bridging));
        }
      }
      Strands.store(record, changed);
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
        .computeIfAbsent(variable.series(), Strands::empty)
        .recorded()
        .add(new Sample(sample.time(), sample.value(), sample.status() | Status.NOT_LED));
    rows++;
  }

  private static Samples bridging(Samples samples) {
    return samples.select(row -> (samples.status(row) & Status.NOT_LED) == Status.NOT_LED);
  }

  /** In place of what either node has put there when it knew less. */
  private void store() {
    try {
      List<SeriesRecords> changed = new ArrayList<>();
      for (SeriesRecords wanted : waiting.values()) {
        SeriesRecords stored = Strands.counterpart(record, wanted);
        Samples standing = bridging(stored.standing());
        changed.add(
            stored.with(wanted.recorded().without(standing), standing.without(wanted.recorded())));
      }
      Strands.store(record, changed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    waiting.clear();
    rows = 0;
  }
}
