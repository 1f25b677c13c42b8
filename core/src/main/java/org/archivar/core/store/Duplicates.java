package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.file.ArchiveFileWriter;

/**
 * Finds the samples of a push that are stored already, so that every retry is safe. Within one push
 * only an immediate repeat counts: 0, 1, 0 at one time is three samples.
 */
final class Duplicates {
  private static final int CHUNK = ArchiveFileWriter.BLOCK_SAMPLES;

  private final SampleBatch batch;
  private final Map<Integer, Series> doubtful;
  private final Map<String, List<String>> formerNames;
  private final BitSet duplicates = new BitSet();

  /** Only the doubtful series, which are given by their keys, can have duplicates. */
  Duplicates(
      SampleBatch batch, Map<Integer, Series> doubtful, Map<String, List<String>> formerNames) {
    this.formerNames = formerNames;
    this.batch = batch;
    this.doubtful = doubtful;
  }

  /** The batch without its duplicates. This may read many blocks. */
  SampleBatch removeFrom(CycleFiles stored) throws IOException {
    if (doubtful.isEmpty()) {
      return batch;
    }
    Samples samples = batch.samples();
    List<String> names =
        doubtful.values().stream().flatMap(this::underAllNames).map(Series::variable).toList();
    int[] rows =
        IntStream.of(samples.orderByTime())
            .filter(row -> doubtful.containsKey(batch.key(row)))
            .toArray();
    for (int next = 0; next < rows.length; ) {
      try (CycleView view = stored.viewAround(samples.time(rows[next]), names)) {
        Map<Integer, List<Integer>> bySeries = new HashMap<>();
        for (; next < rows.length && view.span().contains(samples.time(rows[next])); next++) {
          bySeries.computeIfAbsent(batch.key(rows[next]), key -> new ArrayList<>()).add(rows[next]);
        }
        for (Map.Entry<Integer, List<Integer>> series : bySeries.entrySet()) {
          for (Series named :
              underAllNames(requireNonNull(doubtful.get(series.getKey()))).toList()) {
            mark(view, named, series.getValue());
            // An export holds corrected samples, and may be imported again.
            if (view.named(named.variable()).contains(named.putIn())) {
              mark(view, named.putIn(), series.getValue());
            }
          }
        }
      }
    }
    SampleBatch fresh = new SampleBatch(batch.size() - duplicates.cardinality());
    for (int row = duplicates.nextClearBit(0);
        row < batch.size();
        row = duplicates.nextClearBit(row + 1)) {
      fresh.add(batch.key(row), samples, row);
    }
    return fresh;
  }

  private Stream<Series> underAllNames(Series series) {
    return Stream.concat(
        Stream.of(series),
        formerNames.getOrDefault(series.name(), List.of()).stream().map(series::of));
  }

  private void mark(CycleView view, Series series, List<Integer> rows) throws IOException {
    Samples samples = batch.samples();
    long end = samples.time(rows.get(rows.size() - 1)) + 1;
    Chunk stored = new Chunk(new Samples(0), Times.BEGIN);
    int previous = -1;
    for (int row : rows) {
      long time = samples.time(row);
      if (time >= stored.until()) {
        stored = view.read(series, new Span(time, end), CHUNK);
      }
      boolean duplicate =
          previous >= 0
              && samples.time(previous) == time
              && samples.saysTheSame(row, samples, previous);
      Samples old = stored.samples();
      for (int i = old.firstFrom(time); !duplicate && i < old.size() && old.time(i) == time; i++) {
        duplicate = samples.repeats(row, old, i);
      }
      duplicates.set(row, duplicate || duplicates.get(row));
      previous = row;
    }
  }
}
