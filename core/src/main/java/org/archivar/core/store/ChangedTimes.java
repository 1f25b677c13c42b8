package org.archivar.core.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.SampleBatch;
import org.jspecify.annotations.Nullable;

/**
 * Which times of which variables have got samples, for one follower of an archive. The {@link
 * ChangeTracker} guards it.
 */
public final class ChangedTimes {
  /** Samples further apart than this belong to different stretches. */
  public static final long NEAR = 60_000;

  /** Stands for a variable where a lot has been recorded or a cycle has been closed. */
  public static final String EDGE = "";

  private static final int MOST_STRETCHES = 100_000;

  /**
   * Times that have got samples.
   *
   * @param variable null for all variables
   * @param revised whether samples may have been taken out
   */
  public record Stretch(@Nullable String variable, Span span, boolean revised) {}

  private final SeriesNumbers numbers;
  private List<Stretch> closed = new ArrayList<>();

  /** By series number, the start and end of its open stretch. Both are 0 where it has none. */
  private long[] starts = new long[0];

  private long[] ends = new long[0];
  private Span undrained = Span.NONE;

  /** The span that a restart has found unacknowledged may concern any variable. */
  ChangedTimes(SeriesNumbers numbers, Span recovered) {
    this.numbers = numbers;
    if (!recovered.isEmpty()) {
      addAllVariables(recovered);
    }
  }

  void addAllVariables(Span span) {
    closed.add(new Stretch(null, span, true));
    undrained = undrained.and(span);
  }

  void addEdge(long time) {
    closed.add(new Stretch(EDGE, new Span(time, time + 1), false));
    undrained = undrained.and(new Span(time, time + 1));
  }

  void add(SampleBatch batch) {
    if (starts.length < numbers.size()) {
      starts = Arrays.copyOf(starts, numbers.size());
      ends = Arrays.copyOf(ends, numbers.size());
    }
    long first = Times.END;
    long last = Times.BEGIN;
    for (int row = 0; row < batch.size(); row++) {
      int key = batch.key(row);
      long time = batch.samples().time(row);
      if (closed.size() < MOST_STRETCHES
          && (time < starts[key] - NEAR || time > ends[key] + NEAR)) {
        close(key);
      }
      boolean none = starts[key] == ends[key];
      starts[key] = none ? time : Math.min(starts[key], time);
      ends[key] = none ? time + 1 : Math.max(ends[key], time + 1);
      first = Math.min(first, time);
      last = Math.max(last, time);
    }
    undrained = undrained.and(new Span(first, last + 1));
  }

  private void close(int key) {
    if (starts[key] != ends[key]) {
      closed.add(
          new Stretch(
              numbers.series(key).variable(),
              new Span(starts[key], ends[key]),
              numbers.series(key).revisedOne() != null));
      starts[key] = 0;
      ends[key] = 0;
    }
  }

  /** Covers all that has come since the last {@link #drain}. */
  Span undrained() {
    return undrained;
  }

  List<Stretch> drain() {
    IntStream.range(0, starts.length).forEach(this::close);
    List<Stretch> all = closed;
    closed = new ArrayList<>();
    undrained = Span.NONE;
    return all;
  }
}
