package org.archivar.core.query;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.PriorityQueue;
import org.archivar.core.base.time.Span;
import org.archivar.core.history.Revised;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.Chunk;
import org.jspecify.annotations.Nullable;

/** Merges the series of a cycle into one stream by time, with a bounded part of each in memory. */
record TimeMerger(Pager pager, SampleFilter filter, MemoryBudget budget, SampleSink sink) {
  private static final int LONGEST_CHUNK = 8_192;

  /** A series under its stored name, and under its current name. */
  record NamedSeries(Series stored, Series shown) {}

  /** Returns false if the page is full and there is more. */
  boolean read(Revised view, List<NamedSeries> selected, Span range) throws IOException {
    long wanted =
        filter.equals(SampleFilter.NONE)
            ? Math.min(LONGEST_CHUNK - 1, pager.left()) + 1
            : LONGEST_CHUNK;
    int allowed = budget.take(wanted * selected.size());
    try {
      int chunk = Math.max(4, allowed / Math.max(1, selected.size()));
      CursorQueue waiting = new CursorQueue();
      for (NamedSeries series : selected) {
        Cursor cursor = new Cursor(view, series, waiting.size(), range, chunk, filter);
        if (cursor.advance()) {
          waiting.add(cursor);
        }
      }
      for (Cursor cursor = waiting.poll(); cursor != null; cursor = waiting.poll()) {
        if (!emit(cursor.series.shown(), cursor.samples, cursor.row)) {
          return false;
        }
        if (cursor.advance()) {
          waiting.add(cursor);
        }
      }
      return true;
    } finally {
      budget.giveBack(allowed);
    }
  }

  boolean emit(Series series, Samples samples, int row) throws IOException {
    Pager.Decision decision = pager.offer(samples.time(row), series.name());
    if (decision == Pager.Decision.TAKE) {
      sink.accept(series, samples, row);
    }
    return decision != Pager.Decision.FULL;
  }

  /**
   * Keeps cursors in order. When variables tick together, each cursor returns behind all others, so
   * the slower heap is not needed.
   */
  private static final class CursorQueue {
    private final ArrayDeque<Cursor> inOrder = new ArrayDeque<>();
    private final PriorityQueue<Cursor> heap = new PriorityQueue<>();

    int size() {
      return inOrder.size() + heap.size();
    }

    void add(Cursor cursor) {
      if (inOrder.isEmpty() || inOrder.getLast().compareTo(cursor) < 0) {
        inOrder.add(cursor);
      } else {
        heap.add(cursor);
      }
    }

    @Nullable Cursor poll() {
      return heap.isEmpty()
              || (!inOrder.isEmpty() && inOrder.getFirst().compareTo(heap.element()) < 0)
          ? inOrder.poll()
          : heap.poll();
    }
  }

  private static final class Cursor implements Comparable<Cursor> {
    private final Revised view;
    private final NamedSeries series;
    private final int rank;
    private final int chunk;
    private final SampleFilter filter;
    private Span unread;
    private Samples samples = new Samples(0);
    private int row = -1;
    private long time;

    Cursor(Revised view, NamedSeries series, int rank, Span range, int chunk, SampleFilter filter) {
      this.view = view;
      this.series = series;
      this.rank = rank;
      this.unread = range;
      this.chunk = chunk;
      this.filter = filter;
    }

    boolean advance() throws IOException {
      for (row++; row == samples.size(); row = 0) {
        if (unread.isEmpty()) {
          return false;
        }
        Chunk next = view.read(series.stored(), unread, chunk);
        samples = filter.applyTo(series.stored().type(), next.samples());
        unread = new Span(next.until(), unread.end());
      }
      time = samples.time(row);
      return true;
    }

    @Override
    public int compareTo(Cursor other) {
      return time != other.time
          ? Long.compare(time, other.time)
          : Integer.compare(rank, other.rank);
    }
  }
}
