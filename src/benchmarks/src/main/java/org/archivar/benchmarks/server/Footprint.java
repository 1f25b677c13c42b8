package org.archivar.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.archivar.benchmarks.measure.Measure;

/**
 * What a server holds at one moment: the heap after a full collection, threads and open files.
 * Linux only.
 */
record Footprint(long heapMiB, long threads, long files) {
  static Footprint of(ProcessHandle server) throws IOException {
    Process histogram =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                Long.toString(server.pid()),
                "GC.class_histogram")
            .start();
    String total =
        histogram
            .inputReader(UTF_8)
            .lines()
            .filter(line -> line.startsWith("Total"))
            .findFirst()
            .orElseThrow();
    return new Footprint(
        Long.parseLong(total.replaceFirst(".* ", "")) >> 20,
        count(server, "task"),
        count(server, "fd"));
  }

  private static long count(ProcessHandle server, String what) throws IOException {
    try (Stream<Path> entries = Files.list(Path.of("/proc", Long.toString(server.pid()), what))) {
      return entries.count();
    }
  }

  /** Fails if the later half of a server's footprints lies clearly above the earlier half. */
  static void checkLevel(List<Footprint> life) {
    Measure.check(life.size() >= 4, "the last server lived too briefly to tell a trend");
    check(life, "MiB of heap", Footprint::heapMiB);
    check(life, "threads", Footprint::threads);
    check(life, "open files", Footprint::files);
  }

  private static void check(List<Footprint> life, String what, ToLongFunction<Footprint> figure) {
    List<Double> all = life.stream().map(each -> (double) figure.applyAsLong(each)).toList();
    double early = Measure.median(all.subList(0, all.size() / 2));
    double late = Measure.median(all.subList(all.size() / 2, all.size()));
    System.out.printf(
        "%s: %.0f in the first half of the last server's life, %.0f in the second%n",
        what, early, late);
    Measure.check(late <= early * 1.1 + 5, what + " grow: " + all);
  }
}
