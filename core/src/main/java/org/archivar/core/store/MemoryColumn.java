package org.archivar.core.store;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.time.Span;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * The samples of one series in memory. Those that come out of order wait apart until they are read.
 */
final class MemoryColumn {
  private static final Samples NONE = new Samples(0);

  private final Series series;
  private final Samples inOrder;
  private Samples late;
  private @Nullable Samples unsorted;
  private long inOrderFrom = Times.BEGIN;

  MemoryColumn(Series series) {
    this(series, new Samples(4), NONE);
  }

  private MemoryColumn(Series series, Samples inOrder, Samples late) {
    this.series = series;
    this.inOrder = inOrder;
    this.late = late;
  }

  Series series() {
    return series;
  }

  void add(Samples source, int row) {
    long time = source.time(row);
    if (time >= inOrderFrom) {
      inOrder.add(source, row);
      inOrderFrom = time;
      return;
    }
    if (unsorted == null) {
      unsorted = new Samples(4);
    }
    unsorted.add(source, row);
  }

  MemoryColumn snapshot() {
    sortLate();
    return new MemoryColumn(series, inOrder.snapshot(), late);
  }

  Chunk read(Span span, int max) {
    sortLate();
    Chunk chunk = Chunk.of(inOrder, span, max);
    return late.isEmpty()
        ? chunk
        : chunk.then(Chunk.of(late, new Span(span.start(), chunk.until()), max), max);
  }

  void sortLate() {
    Samples arrivals = unsorted;
    if (arrivals != null) {
      Samples sorted = new Samples(arrivals.size());
      IntStream.range(0, arrivals.size())
          .boxed()
          .sorted(Comparator.comparingLong(arrivals::time))
          .forEach(row -> sorted.add(arrivals, row));
      late = Samples.merge(late, sorted);
      unsorted = null;
    }
  }
}
