package org.archivar.benchmarks.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Timing, sizing and checking. */
public final class Measure {
  private Measure() {}

  /** Work to be timed. */
  @FunctionalInterface
  public interface Work {
    void run() throws Exception;
  }

  public static double millis(Work work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  /** The median of at least three runs, after as long a warm-up: about a second of each. */
  public static double medianMillis(Work work) throws Exception {
    return medianMillis(1000, work);
  }

  /** As above, for work that passes through so much code that the JIT compiler needs longer. */
  public static double medianMillis(long millisOfEach, Work work) throws Exception {
    List<Double> runs = new ArrayList<>();
    for (int leastRuns : new int[] {1, 3}) {
      runs.clear();
      for (double spent = 0;
          runs.size() < leastRuns || spent < millisOfEach;
          spent += runs.get(runs.size() - 1)) {
        runs.add(millis(work));
      }
    }
    return median(runs);
  }

  public static double median(List<Double> runs) {
    return runs.stream().sorted().toList().get(runs.size() / 2);
  }

  public static long bytes(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  public static void check(boolean right, String otherwise) {
    if (!right) {
      throw new IllegalStateException(otherwise);
    }
  }
}
