package org.archivar.core.aggregate;

import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Search;

/** Intervals that follow each other without a gap. Not for several threads. */
public final class Grid {
  private final long[] edges;
  private int recent;

  private Grid(long[] edges) {
    this.edges = edges;
  }

  /**
   * Up to {@code most} of the calendar's spans that overlap {@code wanted}, cut to {@code limits}.
   */
  public static Grid of(CycleCalendar calendar, Span wanted, Span limits, int most) {
    LongStream.Builder edges = LongStream.builder();
    long edge = calendar.spanAt(wanted.start()).within(limits).start();
    edges.add(edge);
    for (int count = 0; count < most && edge < wanted.end(); count++) {
      edge = calendar.spanAt(edge).within(limits).end();
      edges.add(edge);
    }
    return new Grid(edges.build().toArray());
  }

  public int size() {
    return edges.length - 1;
  }

  public Span span() {
    return new Span(edges[0], edges[size()]);
  }

  /** Where the interval begins; for {@link #size}, where the last ends. */
  long edge(int index) {
    return edges[index];
  }

  /** -1 before the first interval, and {@link #size} after the last. */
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
