package org.archivar.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.archivar.benchmarks.server.ConsoleLoad;
import org.archivar.benchmarks.server.ExportLoad;
import org.archivar.benchmarks.server.ImportLoad;
import org.archivar.benchmarks.server.KafkaLoad;
import org.archivar.benchmarks.server.LakeSize;
import org.archivar.benchmarks.server.ManyCycles;
import org.archivar.benchmarks.server.PlcLoad;
import org.archivar.benchmarks.server.PushLoad;
import org.archivar.benchmarks.server.Soak;
import org.archivar.benchmarks.server.Tenfold;
import org.archivar.core.store.disk.LocalDisk;

/** Runs one benchmark by its name, from the root of the checkout. */
public final class Benchmarks {
  @FunctionalInterface
  private interface Benchmark {
    void run(Path scratch) throws Exception;
  }

  private static final Map<String, Benchmark> ALL = new TreeMap<>();

  static {
    ALL.put("size", SizeComparison::run);
    ALL.put("lake", LakeSize::run);
    ALL.put("speed", SpeedComparison::run);
    ALL.put("year", LongCycle::run);
    ALL.put("trend", YearQueries::run);
    ALL.put("cycles", ManyCycles::run);
    ALL.put("export", ExportLoad::run);
    ALL.put("import", ImportLoad::run);
    ALL.put("wide", scratch -> PlcLoad.wide().run(scratch));
    ALL.put("fast", scratch -> PlcLoad.fast().run(scratch));
    ALL.put("push", PushLoad::run);
    ALL.put("kafka", KafkaLoad::run);
    ALL.put("console", ConsoleLoad::run);
    ALL.put("tenfold", Tenfold::run);
    ALL.put("soak", Soak::run);
  }

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Locale.setDefault(Locale.ROOT);
    java.util.logging.LogManager.getLogManager().reset();
    Benchmark benchmark = ALL.get(arguments[0]);
    if (benchmark == null) {
      System.err.println("archivar: the benchmarks are " + String.join(", ", ALL.keySet()));
      System.exit(2);
      return;
    }
    Path scratch =
        Files.createTempDirectory(Path.of("src/benchmarks/target").toAbsolutePath(), "run");
    int code = 0;
    try {
      System.out.printf(
          "%n## %s (%d cores, Java %s)%n%n",
          arguments[0], Runtime.getRuntime().availableProcessors(), Runtime.version());
      benchmark.run(scratch);
    } catch (Exception e) {
      e.printStackTrace(System.err);
      code = 1;
    } finally {
      LocalDisk.deleteTree(scratch);
    }
    // The peers leave threads behind.
    System.exit(code);
  }
}
