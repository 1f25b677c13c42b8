package org.archivar.core.store;

import java.util.Arrays;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Search;
import org.jspecify.annotations.Nullable;

/**
 * Samples by rising time, as compactly as is cheap: times on a regular grid are not stored, and
 * statuses only where they change. A cyclic sample thus writes to one array, which is what
 * recording many variables at once waits for. Rows are only added, so a {@link #snapshot} shares
 * the arrays.
 */
final class OrderedRows {
  private long[] values = new long[0];
  private int size;
  private long lastTime = Times.BEGIN;
  private long step;
  private long status;
  private boolean absent;
  private long firstTime;
  private long @Nullable [] times;
  private String @Nullable [] texts;

  /**
   * For each change of state two numbers: twice its row, plus one if it has no value; and its
   * status.
   */
  private long[] changes = new long[2];

  private int changeCount;

  long lastTime() {
    return lastTime;
  }

  /** Returns by how many bytes the heap has grown. */
  int add(Samples source, int row) {
    long time = source.time(row);
    int grown = 0;
    if (size == values.length
        || time - lastTime != step
        || source.status(row) != status
        || source.isAbsent(row) != absent) {
      grown = prepare(time, source.status(row), source.isAbsent(row));
    }
    if (times != null) {
      times[size] = time;
    }
    String text = source.text(row);
    if (text != null) {
      texts = texts == null ? new String[values.length] : texts;
      texts[size] = text;
    }
    lastTime = time;
    values[size++] = source.bits(row);
    return grown;
  }

  private int prepare(long time, long nextStatus, boolean nextAbsent) {
    int before = heapBytes();
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.max(4, size * 2));
      times = times == null ? null : Arrays.copyOf(times, values.length);
      texts = texts == null ? null : Arrays.copyOf(texts, values.length);
    }
    if (size == 0) {
      firstTime = time;
    } else if (size == 1) {
      step = time - firstTime;
    } else if (times == null && time - lastTime != step) {
      times = Arrays.copyOf(times(0, size), values.length);
    }
    if (size == 0 || nextStatus != status || nextAbsent != absent) {
      changes =
          2 * changeCount == changes.length ? Arrays.copyOf(changes, changes.length * 2) : changes;
      changes[2 * changeCount] = 2L * size + (nextAbsent ? 1 : 0);
      changes[2 * changeCount++ + 1] = nextStatus;
      status = nextStatus;
      absent = nextAbsent;
    }
    return heapBytes() - before;
  }

  private int heapBytes() {
    return 8 * (values.length * (times == null ? 1 : 2) + changes.length);
  }

  OrderedRows snapshot() {
    OrderedRows copy = new OrderedRows();
    copy.values = values;
    copy.size = size;
    copy.step = step;
    copy.firstTime = firstTime;
    copy.times = times;
    copy.texts = texts;
    copy.changes = changes;
    copy.changeCount = changeCount;
    return copy;
  }

  /** See {@link Chunk#of}. */
  Chunk read(Span span, int max) {
    int from = firstFrom(span.start());
    int to = firstFrom(span.end());
    long until = to - from <= max ? span.end() : time(from + max - 1) + 1;
    return new Chunk(rows(from, Math.max(from, firstFrom(until))), until);
  }

  private long time(int row) {
    return times == null ? firstTime + row * step : times[row];
  }

  private int firstFrom(long time) {
    return Search.first(size, row -> time(row) >= time);
  }

  private long[] times(int from, int to) {
    if (times != null) {
      return Arrays.copyOfRange(times, from, to);
    }
    long[] regular = new long[to - from];
    for (int i = 0; i < regular.length; i++) {
      regular[i] = firstTime + (from + i) * step;
    }
    return regular;
  }

  private Samples rows(int from, int to) {
    long[] statuses = new long[to - from];
    boolean[] absences = new boolean[to - from];
    for (int row = from,
            change = Search.first(changeCount, each -> changes[2 * each] / 2 > from) - 1;
        row < to;
        change++) {
      int end = change + 1 == changeCount ? to : (int) Math.min(to, changes[2 * change + 2] / 2);
      Arrays.fill(statuses, row - from, end - from, changes[2 * change + 1]);
      Arrays.fill(absences, row - from, end - from, changes[2 * change] % 2 == 1);
      row = end;
    }
    return new Samples(
        times(from, to),
        Arrays.copyOfRange(values, from, to),
        statuses,
        absences,
        texts == null ? null : Arrays.copyOfRange(texts, from, to),
        to - from);
  }
}
