package org.archivar.core.live;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.SampleBatch;

/**
 * Cuts a delivery into the moments of the PLC, in their order. A PLC reports variable by variable,
 * but a trigger or a lot must meet the values of its own moment.
 */
public final class Moments {
  private Moments() {}

  /** Each moment has one time, and a variable at most once. A variable's own order is kept. */
  public static List<SampleBatch> of(SampleBatch live) {
    // A row's place: its time, but not before the variable's row before; then how many share that
    // time.
    long[] times = new long[live.size()];
    int[] repeats = new int[live.size()];
    Map<Integer, Integer> lastRow = new HashMap<>();
    for (int row = 0; row < live.size(); row++) {
      Integer before = lastRow.put(live.key(row), row);
      times[row] = Math.max(live.samples().time(row), before == null ? Times.BEGIN : times[before]);
      repeats[row] = before != null && times[before] == times[row] ? repeats[before] + 1 : 0;
    }
    Comparator<Integer> place =
        Comparator.<Integer>comparingLong(row -> times[row]).thenComparingInt(row -> repeats[row]);
    Map<Integer, SampleBatch> moments = new TreeMap<>(place);
    IntStream.range(0, live.size())
        .forEach(
            row ->
                moments
                    .computeIfAbsent(row, first -> new SampleBatch(1))
                    .add(live.key(row), live.samples(), row));
    return List.copyOf(moments.values());
  }

  public static long timeOf(SampleBatch moment) {
    return IntStream.range(0, moment.size()).mapToLong(moment.samples()::time).max().orElseThrow();
  }
}
