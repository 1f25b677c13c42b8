package org.archivar.benchmarks;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.benchmarks.data.Signal;
import org.archivar.benchmarks.engines.ArchivarEngine;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.core.store.journal.Progress;

/** One cycle of a whole year, in a heap far smaller than its samples. */
final class LongCycle {
  private static final int VARIABLES = 4;
  private static final int SECONDS = 365 * 86_400;
  private static final long START = Times.parse("2025-01-01", ZoneOffset.UTC);

  private LongCycle() {}

  private static long bits(int variable, int second) {
    return Signal.bitsOf((second / 100 % 900 + (second * 31 + variable) % 17) / 10f);
  }

  static void run(Path scratch) throws Exception {
    List<Series> series =
        IntStream.range(0, VARIABLES)
            .mapToObj(variable -> new Series("v" + variable, DataType.REAL, ""))
            .toList();
    try (ArchiveStore store =
        ArchivarEngine.store(
            new LocalDisk(),
            scratch,
            new CycleCalendar.Regular(
                Step.parse("P1Y"), CycleCalendar.DEFAULT_ORIGIN, ZoneOffset.UTC))) {
      int[] numbers = series.stream().mapToInt(store.appender()::number).toArray();
      double recording =
          Measure.millis(
              () -> {
                for (int hour = 0; hour < SECONDS / 3600; hour++) {
                  SampleBatch batch = new SampleBatch(3600 * VARIABLES);
                  for (int i = 0; i < 3600 * VARIABLES; i++) {
                    int second = hour * 3600 + i / VARIABLES;
                    batch.add(
                        numbers[i % VARIABLES],
                        START + second * 1000L,
                        bits(i % VARIABLES, second),
                        null,
                        false,
                        Status.SPONT);
                  }
                  store.appender().record(batch, Progress.NONE);
                  store.maintenance().checkpointIfDue(START + hour * 3_600_000L);
                  store.maintenance().mergeIfDue(START + hour * 3_600_000L);
                }
              });
      double closing = Measure.millis(() -> store.maintenance().fileAll(Times.END));
      int[] next = new int[VARIABLES];
      double reading =
          Measure.millis(
              () ->
                  store
                      .reader()
                      .visit(
                          Span.ALL,
                          null,
                          view -> {
                            for (int variable : IntStream.range(0, VARIABLES).toArray()) {
                              view.readAll(
                                  series.get(variable),
                                  Span.ALL,
                                  samples -> {
                                    for (int row = 0;
                                        row < samples.size();
                                        row++, next[variable]++) {
                                      Measure.check(
                                          samples.time(row) == START + next[variable] * 1000L
                                              && samples.bits(row)
                                                  == bits(variable, next[variable]),
                                          "a sample is wrong");
                                    }
                                  });
                            }
                            return true;
                          }));
      Measure.check(
          IntStream.of(next).allMatch(count -> count == SECONDS)
              && store.reader().cycles(Span.ALL, 2, Times.END).size() == 1,
          "samples are missing");
      System.out.printf(
          "%,d samples in one cycle, in a heap of %d MiB: recorded in %.1f s, closed in %.1f s,"
              + " read back in %.1f s%n",
          (long) SECONDS * VARIABLES,
          Runtime.getRuntime().maxMemory() >> 20,
          recording / 1000,
          closing / 1000,
          reading / 1000);
    }
  }
}
