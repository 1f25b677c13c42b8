package org.archivar.benchmarks.server;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.benchmarks.data.PlantSignals;
import org.archivar.benchmarks.data.Signal;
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
import org.archivar.core.store.journal.Progress;

/** CSV from the packaged server, by a job and as a stream, while a cyclic archive records. */
public final class ExportLoad {
  private static final int VARIABLES = 100;
  private static final int TICKS_PER_BATCH = 1_000;
  private static final int TICK_MILLIS = 100;
  private static final long START = Times.parse("2025-01-01", ZoneOffset.UTC);

  private ExportLoad() {}

  public static void run(Path scratch) throws Exception {
    long batches = Math.max(1, Long.getLong("samples", 100_000_000) / VARIABLES / TICKS_PER_BATCH);
    long samples = batches * VARIABLES * TICKS_PER_BATCH;
    fill(scratch.resolve("archives/A1"), batches);
    try (ServerUnderLoad server = new ServerUnderLoad(scratch)) {
      String all = ServerUnderLoad.each(VARIABLES, "v#");
      server.configure(
          """
          variables: %s
          archives:
            - {id: A1, recording: {mode: manual}, cycle: PT2H, variables: %s}
            - {id: A2, recording: {mode: cyclic, interval: %s}, variables: %s}
          """
              .formatted(
                  ServerUnderLoad.each(VARIABLES, "{name: v#, type: REAL}"),
                  all,
                  Duration.ofMillis(TICK_MILLIS),
                  all));
      server.set(ServerUnderLoad.each(VARIABLES, "{\"variable\":\"v#\",\"value\":#}"));
      long from = System.currentTimeMillis() + TICK_MILLIS;
      JsonNode job = server.post("archives/A1/export", new byte[0]);
      while (job.get("state").asText().equals("running")) {
        Thread.sleep(100);
        job = server.get("jobs/" + job.get("id").asText());
      }
      long jobMillis = System.currentTimeMillis() - from + TICK_MILLIS;
      Measure.check(job.get("state").asText().equals("completed"), job.toString());
      double streamMillis =
          Measure.millis(() -> checkLines(server.download("archives/A1/export"), samples));
      long to = System.currentTimeMillis();
      Path file = scratch.resolve("exports").resolve(job.get("file").asText());
      checkLines(Files.newInputStream(file), samples);
      long ticks = checkTicks(server, from, to);
      System.out.printf(
          "%,d samples as CSV (%,d MB): %,.0f a second by a job from a cold start, %,.0f a second"
              + " over HTTP; none of %,d ticks of %d ms was missed meanwhile%n",
          samples,
          Files.size(file) / 1_000_000,
          samples * 1000.0 / jobMillis,
          samples * 1000 / streamMillis,
          ticks,
          TICK_MILLIS);
    }
  }

  private static void fill(Path home, long batches) throws IOException {
    List<Signal> signals = PlantSignals.mix(VARIABLES, TICKS_PER_BATCH).signals();
    try (ArchiveStore store =
        ArchivarEngine.store(
            new LocalDisk(),
            home,
            new CycleCalendar.Regular(
                Step.parse("PT2H"), CycleCalendar.DEFAULT_ORIGIN, ZoneOffset.UTC))) {
      int[] numbers =
          IntStream.range(0, VARIABLES)
              .map(
                  variable ->
                      store.appender().number(new Series("v" + variable, DataType.REAL, "")))
              .toArray();
      for (long done = 0; done < batches; done++) {
        long begin = START + done * TICKS_PER_BATCH * 1000;
        SampleBatch batch = new SampleBatch(VARIABLES * TICKS_PER_BATCH);
        for (int tick = 0; tick < TICKS_PER_BATCH; tick++) {
          for (int variable = 0; variable < VARIABLES; variable++) {
            batch.add(
                numbers[variable],
                begin + tick * 1000L,
                Signal.bitsOf((float) signals.get(variable).real(tick)),
                null,
                false,
                Status.SPONT);
          }
        }
        store.appender().record(batch, Progress.NONE);
        store.maintenance().checkpointIfDue(begin);
        store.maintenance().mergeIfDue(begin);
      }
      store.maintenance().fileAll(Times.END);
    }
  }

  static void checkLines(InputStream file, long samples) throws IOException {
    long lines = 0;
    try (file) {
      byte[] chunk = new byte[1 << 16];
      for (int length = file.read(chunk); length >= 0; length = file.read(chunk)) {
        for (int i = 0; i < length; i++) {
          lines += chunk[i] == '\n' ? 1 : 0;
        }
      }
    }
    Measure.check(lines == samples + 1, "the file has " + lines + " lines");
  }

  private static long checkTicks(ServerUnderLoad server, long from, long to) throws Exception {
    // The last ticks are recorded when the timer next wakes.
    Thread.sleep(1_500);
    JsonNode recorded =
        server
            .get(
                "archives/A2/samples?variable=v1&limit=1000000&from="
                    + Times.format(from)
                    + "&to="
                    + Times.format(to))
            .get("samples");
    long due = (to - 1) / TICK_MILLIS - (from - 1) / TICK_MILLIS;
    long good =
        recorded
            .valueStream()
            .filter(
                sample ->
                    sample.get("value").asInt() == 1
                        && !sample
                            .get("status")
                            .toString()
                            .matches(".*\"(INVALID|OFF|ALT_VAL)\".*"))
            .count();
    Measure.check(good == due, "of " + due + " ticks, " + good + " were recorded");
    return due;
  }
}
