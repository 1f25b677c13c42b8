package org.archivar.core.store;

import java.util.stream.IntStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/**
 * The samples of one series in memory. Those that come out of order wait apart until they are read.
 */
final class MemoryColumn {
  private static final Samples NONE = new Samples(0);

  private final Series series;
  private final OrderedRows inOrder;
  private Samples late;
  private @Nullable Samples unsorted;

  MemoryColumn(Series series) {
    this(series, new OrderedRows(), NONE);
  }

  private MemoryColumn(Series series, OrderedRows inOrder, Samples late) {
    this.series = series;
    this.inOrder = inOrder;
    this.late = late;
  }

  Series series() {
    return series;
  }

  /** Returns by how many bytes the heap has grown. */
  int add(Samples source, int row) {
    if (source.time(row) >= inOrder.lastTime()) {
      return inOrder.add(source, row);
    }
    if (unsorted == null) {
      unsorted = new Samples(4);
    }
    unsorted.add(source, row);
    return 2 * Samples.ROW_BYTES;
  }

  MemoryColumn snapshot() {
    sortLate();
    return new MemoryColumn(series, inOrder.snapshot(), late);
  }

  Chunk read(Span span, int max) {
    sortLate();
    Chunk chunk = inOrder.read(span, max);
    return late.isEmpty()
        ? chunk
        : chunk.then(Chunk.of(late, new Span(span.start(), chunk.until()), max), max);
  }

  void sortLate() {
    Samples arrivals = unsorted;
    if (arrivals != null) {
      Samples sorted = new Samples(arrivals.size());
      IntStream.of(arrivals.orderByTime()).forEach(row -> sorted.add(arrivals, row));
      late = Samples.merge(late, sorted);
      unsorted = null;
    }
  }
}
