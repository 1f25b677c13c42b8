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
 * @param ticks the same samples tick by tick, as a PLC delivers them; none unless all variables
 *     have the same times
 * @param interval roughly how often each has a sample, from which an archive's default cycle
 *     follows
 */
public record DataSet(
    String name, DataType type, String interval, List<Signal> signals, List<Signal> ticks) {
  public DataSet(String name, DataType type, String interval, List<Signal> signals) {
    this(name, type, interval, signals, byTick(type, signals));
  }

  private static List<Signal> byTick(DataType type, List<Signal> signals) {
    if (!signals.stream()
        .allMatch(signal -> Arrays.equals(signal.times(), signals.get(0).times()))) {
      return List.of();
    }
    return IntStream.range(0, signals.get(0).size())
        .mapToObj(
            row -> {
              Signal tick = new Signal(signals.size(), type);
              Arrays.fill(tick.times(), signals.get(0).times()[row]);
              Arrays.setAll(tick.bits(), variable -> signals.get(variable).bits()[row]);
              Arrays.setAll(tick.texts(), variable -> signals.get(variable).texts()[row]);
              Arrays.setAll(tick.statuses(), variable -> signals.get(variable).statuses()[row]);
              return tick;
            })
        .toList();
  }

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
    return !ticks.isEmpty();
  }

  public void inArrivalOrder(Taker taker) throws Exception {
    if (ticksTogether()) {
      for (Signal tick : ticks) {
        for (int variable = 0; variable < tick.size(); variable++) {
          taker.take(variable, tick, variable);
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
