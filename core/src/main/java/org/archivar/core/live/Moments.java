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

  /**
   * Returns the moments. Each has one time, and each variable at most once. The values of one
   * variable keep their order.
   */
  public static List<SampleBatch> of(SampleBatch live) {
    // Rows are sorted by time, but never before an earlier row of the same variable. Rows of one
    // variable that share a time are told apart by counting them.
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

  /** The latest time in the batch, which must not be empty. */
  public static long timeOf(SampleBatch moment) {
    return IntStream.range(0, moment.size()).mapToLong(moment.samples()::time).max().orElseThrow();
  }
}
