package org.archivar.core.query;

import java.io.IOException;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.Chunk;
import org.archivar.core.store.CycleView;
import org.archivar.core.time.Span;

/**
 * Merges the series of cycle after cycle into one stream by time, with a bounded part of each in
 * memory.
 */
final class TimeOrder {
  private static final int BUFFERED_SAMPLES = 1_000_000;

  /** A series as it is stored, and as it is called today. */
  record Strand(Series stored, Series shown) {}

  private final Position from;
  private final SampleSink sink;
  private final BooleanSupplier hasRoom;
  private long left;
  private long time = Long.MIN_VALUE;
  private String variable = "";
  private int passed;

  TimeOrder(Position from, long limit, BooleanSupplier hasRoom, SampleSink sink) {
    this.hasRoom = hasRoom;
    this.from = from;
    this.left = limit;
    this.sink = sink;
  }

  /** Where reading stopped at the limit. */
  Position next() {
    return new Position(time, variable, passed);
  }

  /** Returns false if the limit was reached and there is more. */
  boolean read(CycleView view, List<Strand> strands, Span range) throws IOException {
    int chunk =
        (int)
            Math.max(
                4,
                Math.min(Math.min(8191, left) + 1, BUFFERED_SAMPLES / Math.max(1, strands.size())));
    PriorityQueue<Cursor> waiting = new PriorityQueue<>();
    for (Strand strand : strands) {
      Cursor cursor = new Cursor(view, strand, waiting.size(), range, chunk);
      if (cursor.advance()) {
        waiting.add(cursor);
      }
    }
    for (Cursor cursor = waiting.poll(); cursor != null; cursor = waiting.poll()) {
      if (!emit(cursor)) {
        return false;
      }
      if (cursor.advance()) {
        waiting.add(cursor);
      }
    }
    return true;
  }

  private boolean emit(Cursor cursor) throws IOException {
    String name = cursor.strand.shown().name();
    passed = cursor.time == time && name.equals(variable) ? passed + 1 : 0;
    time = cursor.time;
    variable = name;
    if (time == from.time()) {
      int byName = name.compareTo(from.variable());
      if (byName < 0 || (byName == 0 && passed < from.passed())) {
        return true;
      }
    }
    if (left-- == 0 || !hasRoom.getAsBoolean()) {
      return false;
    }
    sink.accept(cursor.strand.shown(), cursor.samples, cursor.row);
    return true;
  }

  private static final class Cursor implements Comparable<Cursor> {
    private final CycleView view;
    private final Strand strand;
    private final int rank;
    private final int chunk;
    private Span unread;
    private Samples samples = new Samples(0);
    private int row = -1;
    private long time;

    Cursor(CycleView view, Strand strand, int rank, Span range, int chunk) {
      this.view = view;
      this.strand = strand;
      this.rank = rank;
      this.unread = range;
      this.chunk = chunk;
    }

    boolean advance() throws IOException {
      for (row++; row == samples.size(); row = 0) {
        if (unread.isEmpty()) {
          return false;
        }
        Chunk next = view.read(strand.stored(), unread, chunk);
        samples = next.samples();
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
