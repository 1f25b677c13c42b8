package org.archivar.benchmarks.server;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.archivar.benchmarks.engines.ArchivarEngine;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.demo.LoopbackServer;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;

/**
 * A cyclic archive fed over OPC UA, through the adapter, the bean and the timers, with a reader
 * running. The PLC shares the machine. Afterwards every sample in the files is checked.
 */
public record PlcLoad(int variables, int intervalMillis, String cycle, int seconds) {
  public static PlcLoad wide() {
    return new PlcLoad(50_000, 1_000, "PT3M", Integer.getInteger("seconds", 600));
  }

  public static PlcLoad fast() {
    return new PlcLoad(100, 10, "PT20S", 60);
  }

  public void run(Path scratch) throws Exception {
    ScheduledExecutorService scans = Executors.newSingleThreadScheduledExecutor();
    Span measured;
    try (LoopbackServer opcUa = new LoopbackServer();
        ServerUnderLoad server = new ServerUnderLoad(scratch)) {
      BusyPlc plc = opcUa.start(each -> new BusyPlc(each, variables));
      AtomicInteger scan = new AtomicInteger();
      // The PLC scans just after each tick, so that the values have the whole interval to arrive.
      var unused =
          scans.scheduleAtFixedRate(
              () -> plc.scan(scan.incrementAndGet(), DateTime.now()),
              intervalMillis - System.currentTimeMillis() % intervalMillis + intervalMillis / 20,
              intervalMillis,
              TimeUnit.MILLISECONDS);
      server.configure(
          """
          connections: [{name: plc, driver: opcua, url: "%s", security: none, publishInterval: %s}]
          variables: %s
          archives: [{id: A1, recording: {mode: cyclic, interval: %s}, cycle: %s, variables: %s}]
          """
              .formatted(
                  opcUa.url(),
                  Duration.ofMillis(Math.min(100, intervalMillis)),
                  ServerUnderLoad.each(
                      variables,
                      "{name: v#, type: REAL, connection: plc, address: 'nsu="
                          + BusyPlc.NAMESPACE
                          + ";i=#'}"),
                  Duration.ofMillis(intervalMillis),
                  cycle,
                  ServerUnderLoad.each(variables, "v#")));
      for (int waited = 0; plc.watched() < variables; waited++) {
        Measure.check(waited < 120, "the server did not subscribe");
        TimeUnit.SECONDS.sleep(1);
      }
      TimeUnit.SECONDS.sleep(10);
      long start = System.currentTimeMillis() / 1000 * 1000;
      measured = new Span(start, start + seconds * 1000L);
      readWhileRecording(server, measured);
    } finally {
      scans.shutdownNow();
    }
    check(scratch.resolve("archives/A1"), measured);
  }

  private void readWhileRecording(ServerUnderLoad server, Span measured) throws Exception {
    Random random = new Random(1);
    Duration cpu = server.cpu();
    List<Double> reads = new ArrayList<>();
    double slowestValue = 0;
    while (System.currentTimeMillis() < measured.end()) {
      String variable = "variable=v" + random.nextInt(variables);
      reads.add(
          Measure.millis(
              () ->
                  server.get(
                      "archives/A1/samples?"
                          + variable
                          + "&from="
                          + Times.format(System.currentTimeMillis() - 300L * intervalMillis))));
      slowestValue = Math.max(slowestValue, Measure.millis(() -> server.get("values?" + variable)));
      TimeUnit.MILLISECONDS.sleep(100);
    }
    System.out.printf(
        "%,d variables every %d ms for %d s, in cycles of %s: the server used %.2f cores%n",
        variables,
        intervalMillis,
        seconds,
        cycle,
        (double) server.cpu().minus(cpu).toMillis() / (seconds * 1000L));
    System.out.printf(
        "%,d reads of 300 samples: median %.0f ms, slowest %.0f ms; slowest read of a current"
            + " value, which waits for recording: %.0f ms%n",
        reads.size(), Measure.median(reads), Collections.max(reads), slowestValue);
    server
        .get("events")
        .get("events")
        .valueStream()
        .filter(event -> !event.get("severity").asText().equals("info"))
        .forEach(event -> System.out.println("Event: " + event));
  }

  private void check(Path home, Span measured) throws IOException {
    long[] next = new long[variables];
    int[] lastScan = new int[variables];
    long[] repeated = {0};
    Arrays.fill(next, measured.start());
    try (ArchiveStore store =
        ArchivarEngine.store(new LocalDisk(), home, new CycleCalendar.Never())) {
      store
          .reader()
          .visit(
              measured,
              null,
              view -> {
                for (int variable : IntStream.range(0, variables).toArray()) {
                  view.readAll(
                      new Series("v" + variable, DataType.REAL, ""),
                      measured,
                      samples -> {
                        for (int row = 0; row < samples.size(); row++) {
                          float value = Float.intBitsToFloat((int) samples.bits(row));
                          Measure.check(
                              samples.time(row) == next[variable]
                                  && !Status.isBad(samples.status(row)),
                              "a tick is missing or bad");
                          Measure.check(
                              value == BusyPlc.value(variable, (int) value)
                                  && (int) value >= lastScan[variable],
                              "a value is not the PLC's");
                          repeated[0] += (int) value == lastScan[variable] ? 1 : 0;
                          lastScan[variable] = (int) value;
                          next[variable] += intervalMillis;
                        }
                      });
                }
                return true;
              });
      Measure.check(
          LongStream.of(next).allMatch(end -> end == measured.end()), "ticks are missing");
      long samples = seconds * 1000L / intervalMillis * variables;
      System.out.printf(
          "All %,d samples are there, in %d cycles; %.2f %% hold the same scan as the tick"
              + " before%n",
          samples, store.reader().cycles(measured, 1000, 0).size(), 100.0 * repeated[0] / samples);
    }
  }
}
