package org.archivar.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.benchmarks.data.DataSet;
import org.archivar.benchmarks.data.PlantSignals;
import org.archivar.benchmarks.data.PublicData;
import org.archivar.benchmarks.data.Signal;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.Times;
import org.archivar.core.export.ExportedFile;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;

/** Bytes per sample in a Parquet lake that the server has filled, its receipts included. */
public final class LakeSize {
  private static final List<String> SETS =
      List.of(
          "SKAB REAL",
          "SKAB LREAL",
          "noisy decimals REAL",
          "on change, jittered REAL",
          "full-precision noise LREAL");

  private LakeSize() {}

  public static void run(Path scratch) throws Exception {
    List<DataSet> sets =
        Stream.concat(PublicData.all().stream(), PlantSignals.all().stream())
            .filter(set -> SETS.contains(set.name() + " " + set.type()))
            .toList();
    System.out.println(
        "| Set | Type | Samples | Cycle | Files | Bytes per sample |\n|---|---|--:|---|--:|--:|");
    try (ServerUnderLoad server = new ServerUnderLoad(scratch.resolve("data"))) {
      int number = 0;
      for (DataSet set : sets) {
        for (String cycle : List.of("PT1H", "P1D")) {
          Path lake = scratch.resolve("lake" + number);
          fill(server, "A" + number++, set, cycle, lake);
          System.out.printf(
              "| %s | %s | %,d | %s | %d | %.2f |%n",
              set.name(),
              set.type(),
              set.samples(),
              cycle,
              filesWithAllOf(set, lake),
              (double) Measure.bytes(lake) / set.samples());
        }
      }
    }
  }

  private static void fill(ServerUnderLoad server, String id, DataSet set, String cycle, Path lake)
      throws Exception {
    int count = set.signals().size();
    String plant =
        """
        zone: UTC
        variables: %s
        archives:
          - id: %s
            variables: %s
            recording: {mode: manual}
            cycle: %s
        """
            .formatted(
                ServerUnderLoad.each(count, "{name: " + id + ".v#, type: " + set.type() + "}"),
                id,
                ServerUnderLoad.each(count, id + ".v#"),
                cycle);
    server.configure(plant);
    StringJoiner samples = new StringJoiner(",", "[", "]");
    set.inArrivalOrder(
        (variable, signal, row) ->
            samples.add(
                "{\"variable\":\"%s.v%d\",\"time\":\"%s\",\"value\":%s}"
                    .formatted(
                        id,
                        variable,
                        Times.format(signal.times()[row]),
                        ValueText.format(set.type(), Value.of(signal.bits()[row])))));
    server.post("archives/" + id + "/samples", samples.toString().getBytes(UTF_8));
    server.configure(
        plant + "    retention: P1D\n    offload: {to: parquet, folder: '" + lake + "'}");
    for (int second = 0;
        !server.get("archives/" + id + "/cycles").get("cycles").isEmpty();
        second++) {
      Measure.check(second < 120, "the cycles were not offloaded");
      TimeUnit.SECONDS.sleep(1);
    }
  }

  /** Counts the files, and checks that they have the set's samples. */
  private static int filesWithAllOf(DataSet set, Path lake) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(lake)) {
      files = all.filter(file -> file.toString().endsWith(".parquet")).sorted().toList();
    }
    int[] found = new int[set.signals().size()];
    for (Path file : files) {
      ExportedFile.read(
          file,
          (row, name, type, unit, time, value, status) -> {
            int variable = Integer.parseInt(name.substring(name.indexOf('v') + 1));
            Signal signal = set.signals().get(variable);
            int next = found[variable]++;
            Measure.check(
                time == signal.times()[next]
                    && ValueText.format(set.type(), Value.of(signal.bits()[next])).equals(value),
                "the lake has other samples");
          });
    }
    Measure.check(IntStream.of(found).sum() == set.samples(), "samples are missing");
    return files.size();
  }
}
