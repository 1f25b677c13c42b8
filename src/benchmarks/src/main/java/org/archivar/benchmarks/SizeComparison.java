package org.archivar.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.archivar.benchmarks.data.DataSet;
import org.archivar.benchmarks.data.PlantSignals;
import org.archivar.benchmarks.data.PublicData;
import org.archivar.benchmarks.engines.ArchivarEngine;
import org.archivar.benchmarks.engines.DuckDbEngine;
import org.archivar.benchmarks.engines.Engine;
import org.archivar.benchmarks.engines.QuestDbEngine;
import org.archivar.benchmarks.engines.TsFileEngine;
import org.archivar.core.store.disk.LocalDisk;

/**
 * Bytes per sample, everything in the folder included, with each peer in its smallest lossless
 * setting.
 */
final class SizeComparison {
  private record Size(Engine engine, double perSample) {}

  private SizeComparison() {}

  static void run(Path scratch) throws Exception {
    List<DataSet> sets =
        Stream.concat(PublicData.all().stream(), PlantSignals.all().stream()).toList();
    System.out.println(
        "| Set | Type | Samples | Archivar | In default cycles | TsFile | DuckDB | QuestDB | Ratio"
            + " |\n"
            + "|---|---|--:|--:|--:|---|---|--:|--:|");
    for (DataSet set : sets) {
      double ours = smallest(set, scratch, List.of(new ArchivarEngine(false))).perSample();
      double inCycles = smallest(set, scratch, List.of(new ArchivarEngine(true))).perSample();
      Size tsFile = smallest(set, scratch, TsFileEngine.forSize());
      Size duck = smallest(set, scratch, DuckDbEngine.forSize());
      Size quest = smallest(set, scratch, QuestDbEngine.all());
      System.out.printf(
          "| %s | %s | %,d | %.3f | %.3f | %.3f %s | %.3f %s | %.1f | %.2f |%n",
          set.name(),
          set.type(),
          set.samples(),
          ours,
          inCycles,
          tsFile.perSample(),
          tsFile.engine().setting(),
          duck.perSample(),
          duck.engine().setting(),
          quest.perSample(),
          ours / Math.min(quest.perSample(), Math.min(tsFile.perSample(), duck.perSample())));
    }
  }

  private static Size smallest(DataSet set, Path scratch, List<Engine> settings) throws Exception {
    List<Size> sizes = new ArrayList<>();
    for (Engine engine : settings.stream().filter(setting -> setting.canHold(set)).toList()) {
      Path folder = Files.createTempDirectory(scratch, "size");
      engine.ingest(set, folder);
      Size size = new Size(engine, (double) engine.bytes(folder) / set.samples());
      try (Engine.Reader reader = engine.open(set, folder)) {
        if (Engine.isLossless(reader, set)) {
          sizes.add(size);
        }
      }
      LocalDisk.deleteTree(folder);
    }
    return sizes.stream()
        .min(Comparator.comparingDouble(Size::perSample))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    settings.get(0).name() + " returns other values for " + set.name()));
  }
}
