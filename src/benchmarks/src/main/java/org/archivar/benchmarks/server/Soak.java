package org.archivar.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.Times;

/**
 * Twenty minutes of everything at once, while the server, the PLC and the database are killed in
 * turn. The server is spared in the later part, so that a leak would show.
 */
public final class Soak {
  private static final int VARIABLES = Integer.getInteger("variables", 50_000);
  private static final int MINUTES = Integer.getInteger("minutes", 20);
  private static final int ON_CHANGE = 200;
  private static final long TURN = Math.min(90_000, MINUTES * 10_000L);
  private static final long DOWN = 10_000;

  /**
   * What may be lost before a kill, and how long 50,000 variables may take to be subscribed again.
   */
  private static final long BEFORE = 6_000;

  private static final long AFTER = 60_000;

  private final Path data;
  private final SoakDatabase database;
  private final int plcPort = ServerUnderLoad.freePort();

  /** The scans lie half a second off the ticks. */
  private final long origin = System.currentTimeMillis() / 1000 * 1000 + 500;

  private final NavigableSet<Integer> sent = new ConcurrentSkipListSet<>();
  private final List<Footprint> footprints = new ArrayList<>();
  private final AtomicInteger trends = new AtomicInteger();
  private final AtomicInteger exports = new AtomicInteger();
  private final List<String> failures = new CopyOnWriteArrayList<>();
  private Spans outages = Spans.NONE;
  private Process plc;
  private volatile ServerUnderLoad server;

  /** While the server or its database is down, a client's request may fail. */
  private volatile long disturbedUntil;

  private Soak(Path data, SoakDatabase database) throws IOException {
    this.data = data;
    this.database = database;
    plc = startPlc();
    server = startServer();
  }

  public static void run(Path scratch) throws Exception {
    try (SoakDatabase database = new SoakDatabase()) {
      Soak soak = new Soak(scratch, database);
      try {
        soak.configure();
        soak.check(soak.runWithOutages());
      } finally {
        soak.server.close();
        soak.plc.destroyForcibly();
      }
    }
  }

  private Process startPlc() throws IOException {
    Process started =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                SoakPlc.class.getName(),
                Integer.toString(plcPort),
                Integer.toString(VARIABLES),
                Long.toString(origin))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Thread listener =
        new Thread(
            () ->
                started
                    .inputReader(UTF_8)
                    .lines()
                    .forEach(line -> sent.add(Integer.valueOf(line.substring(5)))));
    listener.setUncaughtExceptionHandler((thread, killed) -> {});
    listener.start();
    return started;
  }

  private ServerUnderLoad startServer() throws IOException {
    return new ServerUnderLoad(data, "--catalogue", database.url(), "--catalogue-user", "soak");
  }

  private void configure() throws Exception {
    String address = "connection: plc, address: 'nsu=" + BusyPlc.NAMESPACE + ";i=";
    server.configure(
        """
        connections: [{name: plc, driver: opcua, url: "opc.tcp://127.0.0.1:%d", security: none, queueSize: 100}]
        variables: %s
        """
            .formatted(
                plcPort,
                ServerUnderLoad.each(VARIABLES, "{name: v#, type: REAL, " + address + "#'}")
                    .replaceFirst(
                        "]$", ", {name: lot, type: DINT, " + address + VARIABLES + "'}]")));
    for (int waited = 0; !isReceiving("lot") || !isReceiving("v" + (VARIABLES - 1)); waited++) {
      Measure.check(waited < 180, "the server did not subscribe");
      Thread.sleep(1_000);
    }
    server.configure(
        """
        archives:
          - {id: W1, recording: {mode: cyclic, interval: PT1S}, cycle: PT1M, variables: %s}
          - id: C1
            recording: {mode: change}
            variables: %s
            cycle: PT20S
            lotVariable: lot
            lotOnChange: true
            retention: PT2M
            offload: {to: sql, url: "%s", user: soak}
          - {id: S1, recording: {mode: aggregate, source: C1, interval: PT10S, functions: [count, avg]}, cycle: PT5M}
          - {id: M1, recording: {mode: aggregate, source: S1, interval: PT1M, functions: [count, avg]}}
        """
            .formatted(
                ServerUnderLoad.each(VARIABLES, "v#"),
                ServerUnderLoad.each(ON_CHANGE, "v#"),
                database.url()));
  }

  private boolean isReceiving(String variable) throws Exception {
    return server.get("values?variable=" + variable).get(0).hasNonNull("value");
  }

  /** Returns the time that is to be checked. */
  private Span runWithOutages() throws Exception {
    long start = System.currentTimeMillis() / 1000 * 1000 + 2_000;
    long end = start + MINUTES * 60_000L;
    ScheduledExecutorService clients = Executors.newScheduledThreadPool(2);
    Random random = new Random(1);
    var unused =
        List.of(
            clients.scheduleWithFixedDelay(
                () -> asClient(trends, () -> trend(random)), 1_000, 500, TimeUnit.MILLISECONDS),
            clients.scheduleWithFixedDelay(
                () -> asClient(exports, this::export), 20, 20, TimeUnit.SECONDS));
    try {
      for (int turn = 0; start + (turn + 2) * TURN <= end; turn++) {
        watchUntil(start + (turn + 1) * TURN);
        boolean early = (turn + 1) * TURN < MINUTES * 60_000L * 2 / 5;
        if (turn % 3 == 0 && early) {
          killServer();
        } else if (turn % 3 == 1) {
          killPlc();
        } else if (turn % 3 == 2) {
          killDatabase();
        }
      }
      watchUntil(end + 2_000);
    } finally {
      clients.shutdown();
    }
    Measure.check(clients.awaitTermination(3, TimeUnit.MINUTES), "a client hangs");
    return new Span(start, end);
  }

  /** Takes footprints at the same second of each cycle, since the heap holds the open cycle. */
  private void watchUntil(long time) throws Exception {
    for (long now = System.currentTimeMillis(); now < time; now = System.currentTimeMillis()) {
      long look = (now + 30_000) / 60_000 * 60_000 + 30_000;
      Thread.sleep(Math.min(look, time) - now);
      if (look <= time) {
        footprints.add(Footprint.of(server.process()));
        System.out.println(Times.format(look) + " " + footprints.get(footprints.size() - 1));
      }
    }
  }

  private long announce(String victim) {
    long now = System.currentTimeMillis();
    System.out.println(Times.format(now) + " killing " + victim);
    return now;
  }

  private void killServer() throws IOException {
    disturbedUntil = Times.END;
    long killed = announce("the server");
    server.kill();
    server = startServer();
    footprints.clear();
    disturbedUntil = System.currentTimeMillis();
    outages = outages.and(new Span(killed - BEFORE, disturbedUntil + AFTER));
  }

  private void killPlc() throws Exception {
    long killed = announce("the PLC");
    plc.destroyForcibly().waitFor();
    Thread.sleep(DOWN);
    plc = startPlc();
    outages = outages.and(new Span(killed, System.currentTimeMillis() + AFTER));
  }

  /** Killing the database counts as no outage, since recording must not notice it. */
  private void killDatabase() throws Exception {
    disturbedUntil = Times.END;
    announce("the database");
    database.kill();
    Thread.sleep(DOWN);
    database.start();
    disturbedUntil = System.currentTimeMillis() + DOWN;
  }

  private void asClient(AtomicInteger done, Measure.Work request) {
    long begun = System.currentTimeMillis();
    try {
      request.run();
      done.incrementAndGet();
    } catch (Exception e) {
      if (begun > disturbedUntil) {
        failures.add(Times.format(begun) + " " + e);
      }
    }
  }

  private void trend(Random random) throws Exception {
    server.get(
        "archives/W1/aggregates?function=trend&last=PT1H&variable=v" + random.nextInt(VARIABLES));
    server.get(
        "archives/C1/aggregates?function=trend&last=PT5M&variable=v" + random.nextInt(ON_CHANGE));
  }

  private void export() throws Exception {
    JsonNode job = server.post("archives/C1/export?last=PT4M", new byte[0]);
    String route = "jobs/" + job.get("id").asText();
    while (job.get("state").asText().equals("running")) {
      Thread.sleep(500);
      job = server.get(route);
    }
    Measure.check(job.get("state").asText().equals("completed"), "an export has ended so: " + job);
    server.delete(route);
  }

  private void check(Span span) throws Exception {
    SoakRecord record = new SoakRecord(origin, sent, outages);
    Span minutes =
        new Span(span.start() / 60_000 * 60_000 + 60_000, span.end() / 60_000 * 60_000 - 60_000);
    long changes = 0;
    for (int variable = 0; variable < ON_CHANGE; variable++) {
      List<Long> times =
          record.checkChanges(
              variable,
              whole("archives/C1/samples?limit=100000&variable=v" + variable).get("samples"));
      Measure.check(
          times.get(times.size() - 1) >= span.end() - BEFORE, "the last changes are missing");
      SoakRecord.checkCounts(
          whole("archives/M1/samples?function=count&variable=v" + variable).get("samples"),
          times,
          minutes);
      changes += times.size();
    }
    long offloaded =
        whole("archives/C1/cycles?limit=100000")
            .get("cycles")
            .valueStream()
            .filter(cycle -> cycle.get("location").asText().equals("sql"))
            .count();
    Measure.check(offloaded > MINUTES, "only " + offloaded + " cycles are offloaded");
    System.out.printf(
        "Changes: %,d, each once; %d of their cycles are in the database, and the cascade counts"
            + " them right%n",
        changes, offloaded);
    record.checkLots(whole("lots?archive=C1&limit=1000").get("lots"));
    server.close();
    record.checkTicks(data.resolve("archives/W1"), VARIABLES, span);
    System.out.printf("Clients: %,d pairs of trends and %d exports%n", trends.get(), exports.get());
    Measure.check(failures.isEmpty(), "requests have failed while all was up: " + failures);
    Footprint.checkLevel(footprints);
  }

  private JsonNode whole(String route) throws Exception {
    JsonNode page = server.get(route);
    Measure.check(
        !page.hasNonNull("next") && page.path("warnings").isEmpty(),
        route + " is not whole: " + page.path("warnings"));
    return page;
  }
}
