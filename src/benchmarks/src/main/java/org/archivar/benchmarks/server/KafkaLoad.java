package org.archivar.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.benchmarks.data.PlantSignals;
import org.archivar.benchmarks.data.Signal;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.Times;

/** One server publishes 10,000 variables to a real broker, and afterwards consumes them. */
public final class KafkaLoad {
  private static final int VARIABLES = 10_000;

  private final ServerUnderLoad server;
  private final LocalBroker broker;

  private KafkaLoad(ServerUnderLoad server, LocalBroker broker) {
    this.server = server;
    this.broker = broker;
  }

  public static void run(Path scratch) throws Exception {
    try (LocalBroker broker = new LocalBroker(scratch.resolve("broker"));
        ServerUnderLoad server = new ServerUnderLoad(scratch.resolve("data"))) {
      server.configure(
          "project: Plant\nvariables: "
              + ServerUnderLoad.each(VARIABLES, "{name: Line1.Oven.Sensor#, type: REAL}"));
      KafkaLoad load = new KafkaLoad(server, broker);
      load.measure("0", 30, 3, true);
      System.out.println(
          "| Samples in a message | Samples | Published a second | for each core | Consumed a"
              + " second | for each core | Bytes a sample on the broker |");
      System.out.println("|---|--:|--:|--:|--:|--:|--:|");
      System.out.println("| 1, live " + load.measure("1", 30, 1, true));
      System.out.println("| 10, live " + load.measure("2", 100, 10, true));
      System.out.println("| 300, from a backlog " + load.measure("3", 300, 20, false));
      System.out.printf(
          "%nLoad average at the end: %.1f%n",
          ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
    }
  }

  /**
   * Live, each push waits until the broker has the one before, and the time of the pushes counts
   * too.
   */
  private String measure(String number, int ticks, int ticksPerPush, boolean live)
      throws Exception {
    String source = "P" + number;
    String archive =
        "archives: [{id: "
            + source
            + ", recording: {mode: manual}, variables: "
            + ServerUnderLoad.each(VARIABLES, "Line1.Oven.Sensor#");
    String topic = "brokers: '" + broker.address() + "', topic: " + source;
    String publishing = archive + ", publish: {" + topic + ", interval: PT0.1S}}]";
    String published = "published_samples_total{archive=\"" + source + "\"}";
    long samples = (long) VARIABLES * ticks;
    List<byte[]> pushes = pushes(ticks, ticksPerPush);

    server.configure(live ? publishing : archive + "}]");
    if (!live) {
      for (byte[] push : pushes) {
        server.post("archives/" + source + "/samples", push);
      }
      server.configure(publishing);
    }
    reach(published, 0);
    String publishingRates =
        rates(
            samples,
            () -> {
              for (int push = 0; live && push < pushes.size(); push++) {
                server.post("archives/" + source + "/samples", pushes.get(push));
                reach(published, (push + 1L) * ticksPerPush * VARIABLES);
              }
              reach(published, samples);
            });
    double bytes = broker.bytesOf(source);

    String centre = "C" + number;
    String consumed = "consumed_samples_total{archive=\"" + centre + "\"}";
    server.configure(
        "archives: [{id: %s, recording: {mode: kafka, consume: {%s, project: Plant, archive: %s}}}]"
            .formatted(centre, topic, source));
    reach(consumed, 0);
    String consumingRates = rates(samples, () -> reach(consumed, samples));
    Measure.check(
        server.get("archives/" + centre + "/usage").get("samples").asLong() == samples,
        "the centre has other samples than the plant");
    return "| %,d | %s | %s | %.1f |"
        .formatted(samples, publishingRates, consumingRates, bytes / samples);
  }

  /**
   * Gives the rate by the clock, and by the server's processor time, which other work on the
   * machine changes less.
   */
  private String rates(long samples, Measure.Work work) throws Exception {
    Duration before = server.cpu();
    double millis = Measure.millis(work);
    return "%,.0f | %,.0f"
        .formatted(
            samples / millis * 1000, samples * 1000.0 / server.cpu().minus(before).toMillis());
  }

  private static List<byte[]> pushes(int ticks, int ticksPerPush) {
    List<Signal> all = PlantSignals.mix(VARIABLES, ticks).ticks();
    // The samples are shifted into the open cycle, as a plant's are.
    long shift = System.currentTimeMillis() - all.get(ticks - 1).times()[0];
    List<byte[]> bodies = new ArrayList<>();
    for (int first = 0; first < ticks; first += ticksPerPush) {
      StringJoiner body = new StringJoiner(",", "[", "]");
      for (Signal tick : all.subList(first, first + ticksPerPush)) {
        String time = Times.format(tick.times()[0] + shift);
        for (int variable = 0; variable < VARIABLES; variable++) {
          body.add(
              "{\"variable\":\"Line1.Oven.Sensor"
                  + variable
                  + "\",\"time\":\""
                  + time
                  + "\",\"value\":"
                  + tick.real(variable)
                  + "}");
        }
      }
      bodies.add(body.toString().getBytes(UTF_8));
    }
    return bodies;
  }

  /** Waits until the metric reaches the value. A metric that is not listed counts as -1. */
  private void reach(String metric, long least) throws IOException, InterruptedException {
    Pattern line = Pattern.compile(Pattern.quote(metric) + " (\\d+)");
    for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(3); ; Thread.sleep(50)) {
      try (InputStream metrics = server.download("metrics")) {
        Matcher count = line.matcher(new String(metrics.readAllBytes(), UTF_8));
        if ((count.find() ? Long.parseLong(count.group(1)) : -1) >= least) {
          return;
        }
      }
      Measure.check(System.nanoTime() - end < 0, metric + " does not reach " + least);
    }
  }
}
