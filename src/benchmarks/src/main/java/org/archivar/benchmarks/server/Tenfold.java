package org.archivar.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.Times;

/**
 * Ten times the variables, the cycles or the range may take at most twelve times as long, in the
 * same heap.
 */
public final class Tenfold {
  private static final long START = Times.parse("2025-01-01", ZoneOffset.UTC);
  private static final int RUNS = 3;

  /** Does some work of a size in an archive, and has each step timed. */
  @FunctionalInterface
  private interface Trial {
    void run(String archive, int size) throws Exception;
  }

  private final ServerUnderLoad server;
  private final Map<String, List<Double>> times = new LinkedHashMap<>();
  private int archives;

  private Tenfold(ServerUnderLoad server) {
    this.server = server;
  }

  public static void run(Path scratch) throws Exception {
    System.out.println(
        "| Ten times the | Work | Small, ms | Large, ms | Ratio |\n|---|---|--:|--:|--:|");
    try (ServerUnderLoad server = new ServerUnderLoad(scratch)) {
      Tenfold tenfold = new Tenfold(server);
      server.configure("variables: [{name: x, type: DINT}]");
      tenfold.compare("range", 500_000, tenfold::range);
      tenfold.compare("cycles", 300, tenfold::cycles);
      tenfold.compare("variables", 5_000, tenfold::variables);
    }
  }

  private void compare(String what, int small, Trial trial) throws Exception {
    // The JIT compiler warms up first, or the small size would seem slow.
    medians(trial, 4 * small, 1);
    Map<String, Double> before = medians(trial, small, RUNS);
    medians(trial, 10 * small, RUNS)
        .forEach(
            (step, millis) ->
                System.out.printf(
                    "| %s, from %,d | %s | %.0f | %.0f | %.1f |%n",
                    what,
                    small,
                    step,
                    before.get(step),
                    millis,
                    millis / requireNonNull(before.get(step))));
  }

  private Map<String, Double> medians(Trial trial, int size, int runs) throws Exception {
    times.clear();
    for (int run = 0; run < runs; run++) {
      String id = "%02d".formatted(archives++);
      trial.run("archives/" + id, size);
      server.delete("config/archives?name=" + id);
    }
    Map<String, Double> medians = new LinkedHashMap<>();
    times.forEach((step, all) -> medians.put(step, Measure.median(all)));
    return medians;
  }

  private void time(String step, Measure.Work work) throws Exception {
    times.computeIfAbsent(step, any -> new ArrayList<>()).add(Measure.millis(work));
  }

  private void configure(String archive, String cycle, String variables) throws Exception {
    server.configure(
        "archives: [{id: '%s', recording: {mode: manual}, cycle: %s, variables: %s}]"
            .formatted(archive.substring(archive.length() - 2), cycle, variables));
  }

  private void range(String archive, int samples) throws Exception {
    configure(archive, "P1Y", "[x]");
    byte[] file =
        table("time,x", samples, row -> Times.format(START + row * 1000L) + "," + row % 977);
    time("import", () -> server.post(archive + "/import?zone=UTC", file));
    time("export", () -> export(archive, samples));
    time("trend", () -> server.get(archive + "/aggregates?variable=x&function=trend"));
    time(
        "time-weighted averages",
        () -> server.get(archive + "/aggregates?variable=x&function=TimeAverage&interval=PT1H"));
  }

  private void cycles(String archive, int cycles) throws Exception {
    configure(archive, "PT1H", "[x]");
    byte[] file =
        table("time,x", cycles * 10, row -> Times.format(START + row * 360_000L) + "," + row);
    time(
        "import, to closed files",
        () -> {
          server.post(archive + "/import?zone=UTC", file);
          awaitFiles(archive);
        });
    time("list the cycles", () -> server.get(archive + "/cycles?limit=100000"));
    time("export", () -> export(archive, cycles * 10L));
    time(
        "daily averages",
        () -> server.get(archive + "/aggregates?variable=x&function=avg&interval=P1D"));
  }

  private void variables(String archive, int variables) throws Exception {
    int ticks = 20;
    time(
        "configure",
        () -> {
          server.configure(
              "variables: " + ServerUnderLoad.each(variables, "{name: v#, type: DINT}"));
          configure(archive, "PT1H", ServerUnderLoad.each(variables, "v#"));
        });
    List<byte[]> pushes =
        IntStream.range(0, ticks)
            .mapToObj(
                tick ->
                    ServerUnderLoad.each(
                            variables,
                            "{\"variable\":\"v#\",\"time\":\""
                                + Times.format(START + tick * 1000L)
                                + "\",\"value\":#}")
                        .getBytes(UTF_8))
            .toList();
    time(
        "push",
        () -> {
          for (byte[] push : pushes) {
            server.post(archive + "/samples", push);
          }
        });
    awaitFiles(archive);
    time("export", () -> export(archive, (long) variables * ticks));
    time("average of each", () -> server.get(archive + "/aggregates?function=avg&limit=100000"));
    time("current values", () -> server.get("values"));
  }

  private static byte[] table(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"))
        .getBytes(UTF_8);
  }

  private void awaitFiles(String archive) throws Exception {
    while (server
        .get(archive + "/cycles?limit=100000")
        .get("cycles")
        .valueStream()
        .anyMatch(cycle -> !cycle.hasNonNull("file"))) {
      Thread.sleep(200);
    }
  }

  private void export(String archive, long samples) throws Exception {
    ExportLoad.checkLines(server.download(archive + "/export"), samples);
  }
}
