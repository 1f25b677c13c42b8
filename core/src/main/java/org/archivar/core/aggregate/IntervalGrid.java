package org.archivar.core.aggregate;

import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Search;

/** Intervals that follow each other without a gap. The class is not thread-safe. */
public final class IntervalGrid {
  private final long[] edges;
  private int recent;

  private IntervalGrid(long[] edges) {
    this.edges = edges;
  }

  /**
   * Makes a grid of the calendar's spans that overlap {@code wanted}. They are cut to {@code
   * limits}, and there are at most {@code maxIntervals} of them.
   */
  public static IntervalGrid of(
      CycleCalendar calendar, Span wanted, Span limits, int maxIntervals) {
    LongStream.Builder edges = LongStream.builder();
    long edge = calendar.spanAt(wanted.start()).within(limits).start();
    edges.add(edge);
    for (int count = 0; count < maxIntervals && edge < wanted.end(); count++) {
      edge = calendar.spanAt(edge).within(limits).end();
      edges.add(edge);
    }
    return new IntervalGrid(edges.build().toArray());
  }

  public int size() {
    return edges.length - 1;
  }

  public Span span() {
    return new Span(edges[0], edges[size()]);
  }

  /**
   * Returns the start of an interval. For the index {@link #size}, returns the end of the last one.
   */
  long edge(int index) {
    return edges[index];
  }

  /** Returns -1 before the first interval, and {@link #size} after the last. */
  public int indexOf(long time) {
    if (time >= edges[recent] && time < edges[recent + 1]) {
      return recent;
    }
    int index = Search.first(edges.length, each -> edges[each] > time) - 1;
    recent = Math.max(0, Math.min(size() - 1, index));
    return index;
  }

  Digest[] digests(Set<DigestPart> parts) {
    return IntStream.range(0, size())
        .mapToObj(index -> new Digest(new Span(edges[index], edges[index + 1]), parts))
        .toArray(Digest[]::new);
  }
}
