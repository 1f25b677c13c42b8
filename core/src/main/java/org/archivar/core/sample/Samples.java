package org.archivar.core.sample;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Span;
import org.jspecify.annotations.Nullable;

/** Samples in primitive columns. Rows are only ever added. */
public final class Samples {
  /** The bytes of heap that one row takes, not counting its text. */
  public static final int ROW_BYTES = 25;

  private long[] times;
  private long[] values;
  private long[] statuses;
  private boolean[] absent;
  private String @Nullable [] texts;
  private int size;

  public Samples(int capacity) {
    this(
        new long[capacity], new long[capacity], new long[capacity], new boolean[capacity], null, 0);
  }

  /**
   * Uses the given arrays without copying them. A row without a value has the bits 0 and no text.
   */
  public Samples(
      long[] times,
      long[] values,
      long[] statuses,
      boolean[] absent,
      String @Nullable [] texts,
      int size) {
    this.times = times;
    this.values = values;
    this.statuses = statuses;
    this.absent = absent;
    this.texts = texts;
    this.size = size;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public long time(int row) {
    return times[row];
  }

  public long bits(int row) {
    return values[row];
  }

  public long status(int row) {
    return statuses[row];
  }

  public boolean isAbsent(int row) {
    return absent[row];
  }

  public @Nullable String text(int row) {
    return texts == null ? null : texts[row];
  }

  public @Nullable Value value(int row) {
    return absent[row] ? null : new Value(values[row], text(row));
  }

  public Sample get(int row) {
    return new Sample(times[row], value(row), statuses[row]);
  }

  public void add(long time, long bits, @Nullable String text, boolean isAbsent, long status) {
    if (size == times.length) {
      reserve(1);
    }
    times[size] = time;
    values[size] = bits;
    statuses[size] = status;
    if (isAbsent) {
      absent[size] = true;
    }
    if (text != null) {
      textColumn()[size] = text;
    }
    size++;
  }

  public void add(Sample sample) {
    Value value = sample.value();
    add(
        sample.time(),
        value == null ? 0 : value.bits(),
        value == null ? null : value.text(),
        value == null,
        sample.status());
  }

  public void add(Samples other, int row) {
    add(
        other.times[row],
        other.values[row],
        other.text(row),
        other.absent[row],
        other.statuses[row]);
  }

  public void addAll(Samples other, int from, int to) {
    int count = to - from;
    reserve(count);
    System.arraycopy(other.times, from, times, size, count);
    System.arraycopy(other.values, from, values, size, count);
    System.arraycopy(other.statuses, from, statuses, size, count);
    System.arraycopy(other.absent, from, absent, size, count);
    if (other.texts != null) {
      System.arraycopy(other.texts, from, textColumn(), size, count);
    }
    size += count;
  }

  /** Returns the row numbers sorted by time. Rows of the same time keep their order. */
  public int[] orderByTime() {
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingLong(this::time))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns the rows [from, to). The caller must not change the result. */
  public Samples slice(int from, int to) {
    if (from == 0 && to == size) {
      return this;
    }
    Samples slice = new Samples(to - from);
    slice.addAll(this, from, to);
    return slice;
  }

  /**
   * Returns the rows in the span. The rows must be sorted by time, and the caller must not change
   * the result.
   */
  public Samples within(Span span) {
    int from = firstFrom(span.start());
    return slice(from, Math.max(from, firstFrom(span.end())));
  }

  /**
   * Returns the rows that have no match among the other samples. Each of those matches at most one
   * row: one with the same time that {@link #saysTheSame}. Both must be sorted by time.
   */
  public BitSet rowsNotIn(Samples other) {
    BitSet left = new BitSet(size);
    left.set(0, size);
    int from = 0;
    for (int theirs = 0; theirs < other.size; theirs++) {
      while (from < size && (times[from] < other.times[theirs] || !left.get(from))) {
        from++;
      }
      for (int row = from; row < size && times[row] == other.times[theirs]; row++) {
        if (left.get(row) && saysTheSame(row, other, theirs)) {
          left.clear(row);
          break;
        }
      }
    }
    return left;
  }

  /** See {@link #rowsNotIn}. */
  public Samples without(Samples other) {
    return select(rowsNotIn(other)::get);
  }

  /** Returns the rows with these status bits set. The caller must not change the result. */
  public Samples marked(long bits) {
    long[] marked = new long[size];
    Arrays.setAll(marked, row -> statuses[row] | bits);
    return new Samples(times, values, marked, absent, texts, size);
  }

  public Samples select(IntPredicate row) {
    Samples chosen = new Samples(0);
    IntStream.range(0, size).filter(row).forEach(each -> chosen.add(this, each));
    return chosen;
  }

  /**
   * Returns the first row at or after the time, or the size if there is none. The rows must be
   * sorted by time.
   */
  public int firstFrom(long time) {
    if (size == 0 || time <= times[0] || time > times[size - 1]) {
      return size == 0 || time <= times[0] ? 0 : size;
    }
    return Search.first(size, row -> times[row] >= time);
  }

  /** Returns the bits of the rows that have a value. The caller must not change the result. */
  public long[] presentBits() {
    boolean whole = values.length == size;
    for (int row = 0; whole && row < size; row++) {
      whole = !absent[row];
    }
    if (whole) {
      return values;
    }
    long[] present = new long[size];
    int count = 0;
    for (int row = 0; row < size; row++) {
      present[count] = values[row];
      count += absent[row] ? 0 : 1;
    }
    return Arrays.copyOf(present, count);
  }

  public boolean hasTimes(long[] others) {
    return Arrays.equals(times, 0, size, others, 0, others.length);
  }

  /** Whether two rows have the same value and a status of the same meaning. Times are ignored. */
  public boolean saysTheSame(int row, Samples other, int otherRow) {
    return hasValueOf(row, other, otherRow)
        && Status.sameMeaning(statuses[row], other.statuses[otherRow]);
  }

  /** As {@link #saysTheSame}, but ignoring which node of a pair has recorded the rows. */
  public boolean repeats(int row, Samples other, int otherRow) {
    return hasValueOf(row, other, otherRow)
        && Status.sameMeaning(
            statuses[row] | Status.NOT_LED, other.statuses[otherRow] | Status.NOT_LED);
  }

  private boolean hasValueOf(int row, Samples other, int otherRow) {
    return values[row] == other.values[otherRow]
        && absent[row] == other.absent[otherRow]
        && Objects.equals(text(row), other.text(otherRow));
  }

  /**
   * Merges samples that are sorted by time. At equal times, the rows of {@code first} come first.
   */
  public static Samples merge(Samples first, Samples second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.isEmpty() ? second : first;
    }
    Samples merged = new Samples(first.size + second.size);
    int a = 0;
    int b = 0;
    while (b < second.size) {
      int aEnd = first.firstFrom(second.times[b] + 1);
      merged.addAll(first, a, aEnd);
      a = aEnd;
      int bEnd = a == first.size ? second.size : second.firstFrom(first.times[a]);
      merged.addAll(second, b, bEnd);
      b = bEnd;
    }
    merged.addAll(first, a, first.size);
    return merged;
  }

  private String[] textColumn() {
    if (texts == null) {
      texts = new String[times.length];
    }
    return texts;
  }

  private void reserve(int more) {
    if (size + more <= times.length) {
      return;
    }
    int capacity = Math.max(size + more, size + size / 2 + 4);
    times = Arrays.copyOf(times, capacity);
    values = Arrays.copyOf(values, capacity);
    statuses = Arrays.copyOf(statuses, capacity);
    absent = Arrays.copyOf(absent, capacity);
    if (texts != null) {
      texts = Arrays.copyOf(texts, capacity);
    }
  }
}
