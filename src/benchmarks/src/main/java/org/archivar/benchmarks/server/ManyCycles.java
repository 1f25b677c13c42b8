package org.archivar.benchmarks.server;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.benchmarks.engines.ArchivarEngine;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.disk.LocalDisk;

/** How much longer the server takes to start with 100,000 closed cycles than with none. */
public final class ManyCycles {
  private static final int CYCLES = 100_000;
  private static final int STARTS = 3;

  private ManyCycles() {}

  public static void run(Path scratch) throws Exception {
    try (ServerUnderLoad server = new ServerUnderLoad(scratch)) {
      server.configure(
          "variables: [{name: v, type: DINT}]\n"
              + "archives: [{id: A1, variables: [v], recording: {mode: manual}, cycle: PT1H}]");
    }
    double empty = startSeconds(scratch, 0);
    Path home = scratch.resolve("archives/A1");
    CycleCalendar hours =
        new CycleCalendar.Regular(Step.parse("PT1H"), CycleCalendar.DEFAULT_ORIGIN, ZoneOffset.UTC);
    try (ArchiveStore store = ArchivarEngine.store(new LocalDisk(), home, hours)) {
      int number = store.appender().number(new Series("v", DataType.DINT, ""));
      SampleBatch batch = new SampleBatch(CYCLES);
      IntStream.range(0, CYCLES)
          .forEach(hour -> batch.add(number, hour * 3_600_000L, hour, null, false, Status.SPONT));
      store.pushes().push(batch);
      store.maintenance().fileAll(Times.END);
      store.maintenance().mergeIfDue(Times.END);
    }
    double opening =
        Measure.millis(() -> ArchivarEngine.store(new LocalDisk(), home, hours).close());
    double full = startSeconds(scratch, CYCLES);
    System.out.printf(
        "The server starts in %.1f s with no cycle and in %.1f s with %,d (%+.1f s); opening the"
            + " archive alone takes %.2f s%n",
        empty, full, CYCLES, full - empty, opening / 1000);
  }

  private static double startSeconds(Path data, int cycles) throws Exception {
    List<Double> runs = new ArrayList<>();
    for (int run = 0; run < STARTS; run++) {
      long start = System.nanoTime();
      try (ServerUnderLoad server = new ServerUnderLoad(data)) {
        runs.add((System.nanoTime() - start) / 1e9);
        Measure.check(
            server.get("archives/A1/cycles?limit=" + CYCLES).get("cycles").size() == cycles,
            "cycles are missing");
      }
    }
    return Measure.median(runs);
  }
}
