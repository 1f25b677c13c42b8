package org.archivar.core.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.time.Span;
import org.archivar.core.time.Times;

/**
 * Takes out of a delivery the samples that are stored already, so that every retry is safe. Within
 * one delivery only an immediate repeat counts: 0, 1, 0 at one time is three samples.
 */
final class Duplicates {
  private static final int CHUNK = 4096;

  private final Cycles cycles;
  private final Shelf shelf;
  private final long newestAtStart;

  /**
   * Per series, a time that none of its samples is later than. Most samples are, and need no
   * look-up.
   */
  private long[] newest = new long[0];

  Duplicates(Cycles cycles, Shelf shelf) {
    this.cycles = cycles;
    this.shelf = shelf;
    this.newestAtStart = cycles.lastTime();
  }

  SampleBatch without(SampleBatch batch) throws IOException {
    int known = newest.length;
    if (known < cycles.numbers().size()) {
      newest = Arrays.copyOf(newest, cycles.numbers().size());
      Arrays.fill(newest, known, newest.length, newestAtStart);
    }
    BitSet doubtful = new BitSet(0);
    for (int row = 0; row < batch.size(); row++) {
      long time = batch.samples().time(row);
      if (time > newest[batch.key(row)]) {
        newest[batch.key(row)] = time;
      } else {
        doubtful.set(batch.key(row));
      }
    }
    if (doubtful.isEmpty()) {
      return batch;
    }
    BitSet duplicates = find(batch, doubtful);
    if (duplicates.isEmpty()) {
      return batch;
    }
    SampleBatch fresh = new SampleBatch(batch.size() - duplicates.cardinality());
    for (int row = duplicates.nextClearBit(0);
        row < batch.size();
        row = duplicates.nextClearBit(row + 1)) {
      fresh.add(batch.key(row), batch.samples(), row);
    }
    return fresh;
  }

  private BitSet find(SampleBatch batch, BitSet doubtful) throws IOException {
    Samples samples = batch.samples();
    int[] rows =
        IntStream.range(0, batch.size())
            .filter(row -> doubtful.get(batch.key(row)))
            .boxed()
            .sorted(Comparator.comparingLong(samples::time))
            .mapToInt(Integer::intValue)
            .toArray();
    BitSet duplicates = new BitSet();
    for (int from = 0, to; from < rows.length; from = to) {
      long start = samples.time(rows[from]);
      Cycle cycle = cycles.holding(start);
      Span span = cycle == null ? cycles.freeAround(start) : cycle.span;
      Map<Integer, List<Integer>> bySeries = new HashMap<>();
      for (to = from; to < rows.length && span.contains(samples.time(rows[to])); to++) {
        bySeries.computeIfAbsent(batch.key(rows[to]), key -> new ArrayList<>()).add(rows[to]);
      }
      try (CycleView view =
          new CycleView(
              span,
              shelf,
              cycle == null ? List.of() : cycle.filesFrom(start),
              cycle == null ? List.of() : cycle.memory(),
              true)) {
        for (Map.Entry<Integer, List<Integer>> series : bySeries.entrySet()) {
          mark(
              view,
              cycles.numbers().series(series.getKey()),
              samples,
              series.getValue(),
              duplicates);
        }
      }
    }
    return duplicates;
  }

  private static void mark(
      CycleView view, Series series, Samples samples, List<Integer> rows, BitSet duplicates)
      throws IOException {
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
        duplicate = samples.saysTheSame(row, old, i);
      }
      duplicates.set(row, duplicate);
      previous = row;
    }
  }
}
