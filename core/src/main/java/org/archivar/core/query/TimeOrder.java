package org.archivar.core.query;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.PriorityQueue;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.Chunk;
import org.archivar.core.store.Revised;
import org.jspecify.annotations.Nullable;

/** Merges the series of a cycle into one stream by time, with a bounded part of each in memory. */
record TimeOrder(Pager pager, SampleFilter filter, MemoryBudget allowance, SampleSink sink) {
  private static final int LONGEST_CHUNK = 8_192;

  /** A series as it is stored, and as it is called today. */
  record Strand(Series stored, Series shown) {}

  /** Returns false if the page is full and there is more. */
  boolean read(Revised view, List<Strand> strands, Span range) throws IOException {
    long wanted =
        filter.equals(SampleFilter.NONE)
            ? Math.min(LONGEST_CHUNK - 1, pager.left()) + 1
            : LONGEST_CHUNK;
    int allowed = allowance.take(wanted * strands.size());
    try {
      int chunk = Math.max(4, allowed / Math.max(1, strands.size()));
      Line waiting = new Line();
      for (Strand strand : strands) {
        Cursor cursor = new Cursor(view, strand, waiting.size(), range, chunk, filter);
        if (cursor.advance()) {
          waiting.add(cursor);
        }
      }
      for (Cursor cursor = waiting.poll(); cursor != null; cursor = waiting.poll()) {
        if (!emit(cursor.strand.shown(), cursor.samples, cursor.row)) {
          return false;
        }
        if (cursor.advance()) {
          waiting.add(cursor);
        }
      }
      return true;
    } finally {
      allowance.giveBack(allowed);
    }
  }

  boolean emit(Series series, Samples samples, int row) throws IOException {
    Pager.Turn turn = pager.offer(samples.time(row), series.name());
    if (turn == Pager.Turn.TAKE) {
      sink.accept(series, samples, row);
    }
    return turn != Pager.Turn.FULL;
  }

  /**
   * Cursors in their order. Variables that tick together each come back behind all others, and so
   * never need the heap.
   */
  private static final class Line {
    private final ArrayDeque<Cursor> inTurn = new ArrayDeque<>();
    private final PriorityQueue<Cursor> outOfTurn = new PriorityQueue<>();

    int size() {
      return inTurn.size() + outOfTurn.size();
    }

    void add(Cursor cursor) {
      if (inTurn.isEmpty() || inTurn.getLast().compareTo(cursor) < 0) {
        inTurn.add(cursor);
      } else {
        outOfTurn.add(cursor);
      }
    }

    @Nullable Cursor poll() {
      return outOfTurn.isEmpty()
              || (!inTurn.isEmpty() && inTurn.getFirst().compareTo(outOfTurn.element()) < 0)
          ? inTurn.poll()
          : outOfTurn.poll();
    }
  }

  private static final class Cursor implements Comparable<Cursor> {
    private final Revised view;
    private final Strand strand;
    private final int rank;
    private final int chunk;
    private final SampleFilter filter;
    private Span unread;
    private Samples samples = new Samples(0);
    private int row = -1;
    private long time;

    Cursor(Revised view, Strand strand, int rank, Span range, int chunk, SampleFilter filter) {
      this.view = view;
      this.strand = strand;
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
        Chunk next = view.read(strand.stored(), unread, chunk);
        samples = filter.applyTo(strand.stored().type(), next.samples());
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
