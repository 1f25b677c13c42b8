package org.archivar.core.store.codec;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;

/**
 * The statuses and values of one block. Its times are stored apart, so that blocks can share them.
 */
public final class BlockColumns {
  private record State(long status, boolean absent) {}

  /** Most blocks have one status throughout, and can share the columns for it. */
  private long[] sharedStatuses = new long[0];

  private boolean[] sharedPresence = new boolean[0];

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
    long[] values = block.presentBits();
    int present = values.length;
    switch (type) {
      case REAL -> FloatColumn.REAL.write(out, values, present);
      case LREAL -> FloatColumn.LREAL.write(out, values, present);
      default -> IntegerColumn.write(out, values, present);
    }
  }

  /** Writes the distinct states and, if there are several, each row's place among them. */
  private static void writeStates(ByteWriter out, Samples block) {
    Map<State, Integer> states = new LinkedHashMap<>();
    long[] codes = null;
    for (int row = 0; row < block.size(); ) {
      State state = new State(block.status(row), block.isAbsent(row));
      int start = row;
      while (row < block.size()
          && block.status(row) == state.status()
          && block.isAbsent(row) == state.absent()) {
        row++;
      }
      int code = requireNonNullElse(states.putIfAbsent(state, states.size()), states.size() - 1);
      if (code > 0) {
        codes = codes == null ? new long[block.size()] : codes;
        Arrays.fill(codes, start, row, code);
      }
    }
    out.varint(states.size());
    states.keySet().forEach(state -> out.u8(state.absent() ? 1 : 0).varint(state.status()));
    if (codes != null) {
      IntegerColumn.write(out, codes, codes.length);
    }
  }

  /** The caller must not change the samples, since blocks may share their columns. */
  public Samples read(ByteReader in, DataType type, long[] times) {
    int count = times.length;
    State[] states = new State[in.count(count)];
    for (int i = 0; i < states.length; i++) {
      boolean absent = in.count(1) == 1;
      states[i] = new State(in.varint(), absent);
    }
    if (states.length > 0 && Stream.of(states).noneMatch(State::absent)) {
      sharedPresence = sharedPresence.length < count ? new boolean[count] : sharedPresence;
      long[] distinct = Stream.of(states).mapToLong(State::status).toArray();
      return readValues(
          in,
          type,
          times,
          distinct.length == 1
              ? constant(distinct[0], count)
              : IntegerColumn.readCodes(distinct, in, count, 0),
          sharedPresence,
          count);
    }
    long[] statuses = states.length == 1 ? new long[count] : IntegerColumn.read(in, count);
    boolean[] absent = new boolean[count];
    int present = 0;
    for (int row = 0; row < count; row++) {
      State state = states[IntegerColumn.code(statuses[row], states.length)];
      statuses[row] = state.status();
      absent[row] = state.absent();
      present += state.absent() ? 0 : 1;
    }
    return readValues(in, type, times, statuses, absent, present);
  }

  private long[] constant(long status, int count) {
    if (sharedStatuses.length < count || sharedStatuses[0] != status) {
      sharedStatuses = new long[count];
      Arrays.fill(sharedStatuses, status);
    }
    return sharedStatuses;
  }

  private static Samples readValues(
      ByteReader in, DataType type, long[] times, long[] statuses, boolean[] absent, int present) {
    int count = times.length;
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
    long[] dense =
        switch (type) {
          case REAL -> FloatColumn.REAL.read(in, present);
          case LREAL -> FloatColumn.LREAL.read(in, present);
          default -> IntegerColumn.read(in, present);
        };
    long[] values = present == count ? dense : new long[count];
    for (int row = 0, next = 0; present < count && row < count; row++) {
      if (!absent[row]) {
        values[row] = dense[next++];
      }
    }
    return new Samples(times, values, statuses, absent, null, count);
  }
}
