package org.archivar.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.benchmarks.data.DataSet;
import org.archivar.benchmarks.data.PlantSignals;
import org.archivar.benchmarks.data.Signal;
import org.archivar.benchmarks.engines.ArchivarEngine;
import org.archivar.benchmarks.engines.DuckDbEngine;
import org.archivar.benchmarks.engines.Engine;
import org.archivar.benchmarks.engines.QuestDbEngine;
import org.archivar.benchmarks.engines.TsFileEngine;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.store.disk.LocalDisk;

/**
 * Ingest and reads of 1,000 variables with 10,000 samples each. Per column, the quickest setting of
 * any peer counts.
 */
final class SpeedComparison {
  private static final int INGEST_MILLIS = 12_000;

  private SpeedComparison() {}

  static void run(Path scratch) throws Exception {
    DataSet set = PlantSignals.mix(1_000, 10_000);
    System.out.println(
        "| Engine | Bytes per sample | Ingest, ms | One variable, ms | Summary of all, ms | Decode"
            + " all, ms |\n"
            + "|---|--:|--:|--:|--:|--:|");
    double[] ours = measure(new ArchivarEngine(false), set, scratch);
    double[] best = new double[ours.length];
    Arrays.fill(best, Double.MAX_VALUE);
    for (Engine peer :
        Stream.of(TsFileEngine.forSpeed(), DuckDbEngine.forSpeed(), QuestDbEngine.all())
            .flatMap(List::stream)
            .toList()) {
      double[] theirs = measure(peer, set, scratch);
      Arrays.setAll(best, column -> Math.min(best[column], theirs[column]));
    }
    System.out.println(
        IntStream.range(0, ours.length)
            .mapToObj(column -> "%.2f".formatted(best[column] / ours[column]))
            .collect(Collectors.joining(" | ", "| Best peer / Archivar | ", " |")));
    measure(TsFileEngine.withMetadataKept(), set, scratch);
  }

  private static double[] measure(Engine engine, DataSet set, Path scratch) throws Exception {
    Path folder = scratch.resolve("engine");
    List<Double> ingests = new ArrayList<>();
    // The first half warms up, so a quick engine gets as many seconds for that as a slow one.
    for (double spent = 0;
        ingests.size() < 4 || spent < INGEST_MILLIS;
        spent += ingests.get(ingests.size() - 1)) {
      LocalDisk.deleteTree(folder);
      Files.createDirectories(folder);
      System.gc();
      ingests.add(Measure.millis(() -> engine.ingest(set, folder)));
    }
    double bytes = (double) engine.bytes(folder) / set.samples();
    try (Engine.Reader reader = engine.open(set, folder)) {
      check(engine, reader, set);
      Random variables = new Random(1);
      double[] figures = {
        bytes,
        Measure.median(ingests.subList(ingests.size() / 2, ingests.size())),
        Measure.medianMillis(() -> reader.read(variables.nextInt(set.signals().size()))),
        Measure.medianMillis(reader::summarize),
        Measure.medianMillis(reader::scan)
      };
      System.out.printf(
          "| %s, %s | %.2f | %.0f | %.3f | %.3f | %.1f |%n",
          engine.name(),
          engine.setting(),
          figures[0],
          figures[1],
          figures[2],
          figures[3],
          figures[4]);
      return figures;
    }
  }

  private static void check(Engine engine, Engine.Reader reader, DataSet set) throws Exception {
    Measure.check(Engine.isLossless(reader, set), engine + " returns other samples");
    List<Engine.Figures> figures = reader.summarize();
    double sum = 0;
    for (int variable = 0; variable < set.signals().size(); variable++) {
      Signal signal = set.signals().get(variable);
      DoubleSummaryStatistics right =
          IntStream.range(0, signal.size()).mapToDouble(signal::real).summaryStatistics();
      Engine.Figures found = figures.get(variable);
      Measure.check(
          found.min() == right.getMin()
              && found.max() == right.getMax()
              && isClose(found.mean(), right.getAverage()),
          engine + " returns other figures");
      sum += right.getSum();
    }
    Measure.check(isClose(reader.scan(), sum), engine + " returns another sum");
  }

  private static boolean isClose(double found, double right) {
    return Math.abs(found - right) <= 1e-9 * Math.abs(right);
  }
}
