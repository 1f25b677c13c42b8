package org.archivar.benchmarks.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.archivar.core.sample.DataType;

/**
 * Variables of one type.
 *
 * @param interval roughly how often each has a sample, from which an archive's default cycle
 *     follows
 */
public record DataSet(String name, DataType type, String interval, List<Signal> signals) {
  /** Takes one sample. */
  @FunctionalInterface
  public interface Taker {
    void take(int variable, Signal signal, int row) throws Exception;
  }

  public long samples() {
    return signals.stream().mapToLong(Signal::size).sum();
  }

  /** Whether all variables have the same times, and so fit a wide table. */
  public boolean ticksTogether() {
    return signals.stream()
        .allMatch(signal -> Arrays.equals(signal.times(), signals.get(0).times()));
  }

  public void inArrivalOrder(Taker taker) throws Exception {
    if (ticksTogether()) {
      Signal[] all = signals.toArray(Signal[]::new);
      for (int row = 0; row < all[0].size(); row++) {
        for (int variable = 0; variable < all.length; variable++) {
          taker.take(variable, all[variable], row);
        }
      }
      return;
    }
    int[] next = new int[signals.size()];
    PriorityQueue<Integer> waiting =
        new PriorityQueue<>(
            Comparator.comparingLong(variable -> signals.get(variable).times()[next[variable]]));
    IntStream.range(0, signals.size()).forEach(waiting::add);
    for (Integer variable = waiting.poll(); variable != null; variable = waiting.poll()) {
      taker.take(variable, signals.get(variable), next[variable]++);
      if (next[variable] < signals.get(variable).size()) {
        waiting.add(variable);
      }
    }
  }
}
