package org.archivar.core.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/** The samples of a cycle that are in the journal and in no file yet. */
final class MemoryColumns implements Layer {
  private static final int COLUMN_BYTES = 300;

  private final Map<String, List<MemoryColumn>> byName = new HashMap<>();

  private @Nullable MemoryColumn[] byNumber = new MemoryColumn[0];
  private long samples;
  private long heapBytes;

  void add(int number, SeriesNumbers numbers, Samples source, int row) {
    MemoryColumn column = number < byNumber.length ? byNumber[number] : null;
    int grown = (column != null ? column : newColumn(number, numbers)).add(source, row);
    heapBytes += grown;
    samples++;
    String text = source.text(row);
    if (text != null) {
      heapBytes += 48 + 2L * text.length();
    }
  }

  private MemoryColumn newColumn(int number, SeriesNumbers numbers) {
    if (number >= byNumber.length) {
      int length = Math.max(number + 1, byNumber.length * 2);
      heapBytes += 4L * (length - byNumber.length);
      byNumber = Arrays.copyOf(byNumber, length);
    }
    MemoryColumn column = new MemoryColumn(numbers.series(number));
    byNumber[number] = column;
    byName.computeIfAbsent(column.series().variable(), name -> new ArrayList<>(1)).add(column);
    heapBytes += COLUMN_BYTES;
    return column;
  }

  long samples() {
    return samples;
  }

  long heapBytes() {
    return heapBytes;
  }

  /**
   * Sorts the late samples. If no more are added, reading then changes nothing and needs no lock.
   */
  void freeze() {
    byName.values().forEach(columns -> columns.forEach(MemoryColumn::sortLate));
  }

  /** What the named variables (null: all) hold now, to be read without a lock. */
  MemoryColumns snapshot(@Nullable Collection<String> names) {
    MemoryColumns copy = new MemoryColumns();
    for (String name : names == null ? byName.keySet() : names) {
      if (byName.containsKey(name)) {
        copy.byName.put(name, columns(name).stream().map(MemoryColumn::snapshot).toList());
      }
    }
    return copy;
  }

  @Override
  public List<Series> series() {
    return byName.values().stream().flatMap(List::stream).map(MemoryColumn::series).toList();
  }

  @Override
  public List<Series> named(String name) {
    return columns(name).stream().map(MemoryColumn::series).toList();
  }

  @Override
  public Chunk read(Series series, Span span, int max) {
    for (MemoryColumn column : columns(series.variable())) {
      if (column.series().equals(series)) {
        return column.read(span, max);
      }
    }
    return new Chunk(new Samples(0), span.end());
  }

  @Override
  public long firstTimeFrom(Series series, long time) {
    Samples first = read(series, new Span(time, Times.END), 1).samples();
    return first.isEmpty() ? Times.END : first.time(0);
  }

  private List<MemoryColumn> columns(String name) {
    return byName.getOrDefault(name, List.of());
  }
}
