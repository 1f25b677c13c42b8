package org.archivar.core.store.codec;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;

/**
 * The statuses and values of one block. Its times are stored apart, so that blocks can share them.
 */
public final class BlockColumns {
  private record State(long status, boolean absent) {}

  private BlockColumns() {}

  public static void write(ByteWriter out, DataType type, Samples block) {
    writeStates(out, block);
    if (type.isText()) {
      TextColumn.write(
          out,
          IntStream.range(0, block.size())
              .filter(row -> !block.isAbsent(row))
              .mapToObj(row -> requireNonNull(block.text(row)))
              .toList());
      return;
    }
    long[] values = new long[block.size()];
    int present = 0;
    for (int row = 0; row < block.size(); row++) {
      if (!block.isAbsent(row)) {
        values[present++] = block.bits(row);
      }
    }
    IntegerColumn.write(out, values, present);
  }

  public static Samples read(ByteReader in, DataType type, long[] times) {
    int count = times.length;
    long[] statuses = new long[count];
    boolean[] absent = new boolean[count];
    int present = readStates(in, statuses, absent);
    if (type.isText()) {
      String[] dense = TextColumn.read(in, present);
      String[] texts = new String[count];
      for (int row = 0, next = 0; row < count; row++) {
        if (!absent[row]) {
          texts[row] = dense[next++];
        }
      }
      return new Samples(times, new long[count], statuses, absent, texts, count);
    }
    long[] dense = IntegerColumn.read(in, present);
    long[] values = present == count ? dense : new long[count];
    for (int row = 0, next = 0; present < count && row < count; row++) {
      if (!absent[row]) {
        values[row] = dense[next++];
      }
    }
    return new Samples(times, values, statuses, absent, null, count);
  }

  /** Writes the distinct states, then the runs of equal state. */
  private static void writeStates(ByteWriter out, Samples block) {
    Map<State, Integer> states = new LinkedHashMap<>();
    long[] codes = new long[4];
    long[] lengths = new long[4];
    int runs = 0;
    for (int row = 0; row < block.size(); runs++) {
      State state = new State(block.status(row), block.isAbsent(row));
      int start = row;
      while (row < block.size()
          && block.status(row) == state.status()
          && block.isAbsent(row) == state.absent()) {
        row++;
      }
      if (runs == codes.length) {
        codes = Arrays.copyOf(codes, runs * 4);
        lengths = Arrays.copyOf(lengths, runs * 4);
      }
      states.putIfAbsent(state, states.size());
      codes[runs] = requireNonNull(states.get(state));
      lengths[runs] = (long) row - start;
    }
    out.varint(states.size());
    states.keySet().forEach(state -> out.u8(state.absent() ? 1 : 0).varint(state.status()));
    if (states.size() > 1) {
      out.varint(runs);
      IntegerColumn.write(out, codes, runs);
      IntegerColumn.write(out, lengths, runs);
    }
  }

  /** Fills both columns and returns how many rows have a value. */
  private static int readStates(ByteReader in, long[] statuses, boolean[] absent) {
    int count = statuses.length;
    State[] states = new State[in.count(count)];
    for (int i = 0; i < states.length; i++) {
      boolean isAbsent = in.count(1) == 1;
      states[i] = new State(in.varint(), isAbsent);
    }
    int runs = states.length > 1 ? in.count(count) : 1;
    long[] codes = states.length > 1 ? IntegerColumn.read(in, runs) : new long[] {0};
    long[] lengths = states.length > 1 ? IntegerColumn.read(in, runs) : new long[] {count};
    int row = 0;
    int present = count;
    for (int run = 0; run < runs; run++) {
      State state = states[code(codes[run], states.length)];
      int end = row + code(lengths[run], count - row + 1);
      Arrays.fill(statuses, row, end, state.status());
      if (state.absent()) {
        Arrays.fill(absent, row, end, true);
        present -= end - row;
      }
      row = end;
    }
    CorruptData.unless(row == count, "status runs do not fill the block");
    return present;
  }

  static int code(long code, int bound) {
    CorruptData.unless(code >= 0 && code < bound, "a code is out of range");
    return (int) code;
  }
}
