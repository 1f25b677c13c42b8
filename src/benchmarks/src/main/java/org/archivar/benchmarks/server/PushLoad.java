package org.archivar.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.archivar.benchmarks.data.DataSet;
import org.archivar.benchmarks.data.PlantSignals;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.Times;

/** REST pushes from one client, each answered only when it is on the disk. */
public final class PushLoad {
  private static final int VARIABLES = 1_000;
  private static final int TICKS_PER_PUSH = 10;
  private static final int PUSHES = 2_000;

  private PushLoad() {}

  public static void run(Path scratch) throws Exception {
    DataSet values = PlantSignals.mix(VARIABLES, TICKS_PER_PUSH);
    StringJoiner template = new StringJoiner(",", "[", "]");
    values.inArrivalOrder(
        (variable, signal, row) ->
            template.add(
                "{\"variable\":\"v%d\",\"time\":\"%s\",\"value\":%s}"
                    .formatted(variable, Times.format(0), signal.real(row))));
    byte[] body = template.toString().getBytes(UTF_8);
    int[] times =
        Pattern.compile("1970-")
            .matcher(template.toString())
            .results()
            .mapToInt(MatchResult::start)
            .toArray();
    try (ServerUnderLoad server = new ServerUnderLoad(scratch)) {
      server.configure(
          "variables: "
              + ServerUnderLoad.each(VARIABLES, "{name: v#, type: REAL}")
              + "\narchives: [{id: A1, recording: {mode: manual}, variables: "
              + ServerUnderLoad.each(VARIABLES, "v#")
              + "}]");
      double millis =
          Measure.millis(
              () -> {
                for (int push = 0; push < PUSHES; push++) {
                  for (int tick = 0; tick < TICKS_PER_PUSH; tick++) {
                    byte[] time =
                        Times.format(((long) push * TICKS_PER_PUSH + tick) * 1000).getBytes(UTF_8);
                    for (int variable = 0; variable < VARIABLES; variable++) {
                      System.arraycopy(
                          time, 0, body, times[tick * VARIABLES + variable], time.length);
                    }
                  }
                  Measure.check(
                      server.post("archives/A1/samples", body).get("stored").asInt()
                          == times.length,
                      "not all samples were stored");
                }
              });
      long samples = (long) PUSHES * times.length;
      Measure.check(
          server.get("archives/A1/cycles").findValues("samples").stream()
                  .mapToLong(JsonNode::asLong)
                  .sum()
              == samples,
          "samples are missing");
      System.out.printf(
          "%,d samples in pushes of %,d, from a cold start: %,.0f a second%n",
          samples, times.length, samples / millis * 1000);
    }
  }
}
