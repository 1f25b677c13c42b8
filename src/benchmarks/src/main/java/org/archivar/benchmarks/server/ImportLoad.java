package org.archivar.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.benchmarks.data.PlantSignals;
import org.archivar.benchmarks.data.Signal;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.Times;

/**
 * A wide CSV file into the packaged server: upload, check and storing, until all is on the disk.
 */
public final class ImportLoad {
  private static final int VARIABLES = 100;
  private static final int ROWS = 100_000;
  private static final int FILES = 5;

  private ImportLoad() {}

  public static void run(Path scratch) throws Exception {
    List<Signal> signals = PlantSignals.mix(VARIABLES, ROWS).signals();
    long samples = (long) VARIABLES * ROWS;
    try (ServerUnderLoad server = new ServerUnderLoad(scratch)) {
      server.configure(
          "variables: "
              + ServerUnderLoad.each(VARIABLES, "{name: v#, type: REAL}")
              + "\narchives: [{id: A1, recording: {mode: manual}, variables: "
              + ServerUnderLoad.each(VARIABLES, "v#")
              + "}]");
      List<Double> runs = new ArrayList<>();
      for (int number = 0; number < FILES; number++) {
        byte[] file =
            file(signals, Times.parse("2025-01-01", ZoneOffset.UTC) + number * 1000L * ROWS);
        runs.add(
            Measure.millis(
                () ->
                    Measure.check(
                        server
                                .post("archives/A1/import?zone=Europe/Berlin", file)
                                .get("stored")
                                .asLong()
                            == samples,
                        "not all samples were stored")));
      }
      Measure.check(
          server.get("archives/A1/cycles").findValues("samples").stream()
                  .mapToLong(JsonNode::asLong)
                  .sum()
              == samples * FILES,
          "samples are missing");
      System.out.printf(
          "%d CSV files of %,d samples: %,.0f a second in the median, %,.0f for the first after a"
              + " cold start%n",
          FILES, samples, samples * 1000 / Measure.median(runs), samples * 1000 / runs.get(0));
    }
  }

  private static byte[] file(List<Signal> signals, long start) {
    StringBuilder text = new StringBuilder("time");
    IntStream.range(0, VARIABLES).forEach(variable -> text.append(",v").append(variable));
    for (int row = 0; row < ROWS; row++) {
      text.append('\n').append(Times.format(start + row * 1000L), 0, 19);
      for (Signal signal : signals) {
        text.append(',').append((float) signal.real(row));
      }
    }
    return text.toString().getBytes(UTF_8);
  }
}
