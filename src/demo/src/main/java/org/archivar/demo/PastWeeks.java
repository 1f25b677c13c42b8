package org.archivar.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.engine.Historian;
import org.archivar.core.engine.RestoredState;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.core.tasks.FailureReporter;

/**
 * Records the reactor's last weeks with the real historian, on a fast fake clock. The lots of those
 * weeks are twenty times as long as the live lots, which are short so that a visitor sees something
 * happen.
 */
final class PastWeeks implements TimeSource {
  private static final long LENGTH = 21 * Times.DAY;
  private static final long SLOW_TICK = 10_000;
  private static final long LIVE_TICK = 500;
  private static final long LIVE_FOR = 20 * 60_000;
  private static final long OUTAGE = 3 * 3_600_000;
  private static final float WRONG_READING = 128.5f;
  private static final List<String> PRODUCTS = List.of("Resin 72", "Resin 78", "Resin 85");

  private final Reactor reactor;
  private final Random orders = new Random(1);
  private final long end = System.currentTimeMillis() / SLOW_TICK * SLOW_TICK;
  private long now = end - LENGTH;
  private float recipe = ReactorNamespace.FIRST_RECIPE;
  private int lot;

  PastWeeks(Reactor reactor) {
    this.reactor = reactor;
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public long elapsed() {
    return now;
  }

  /**
   * Writes the history, and returns the correction for its one wrong reading. The server makes that
   * correction, so that the audit trail has it.
   */
  String write(Path archives, String document) throws IOException {
    long outage = end - 50 * 3_600_000;
    long misread = end - 5 * 3_600_000;
    Object right = "";
    Storage storage = new Storage(new LocalDisk(), PastWeeks::failOnError, 64 << 20);
    try (Historian historian =
        new Historian(
            NoServices.setup(archives, storage, this),
            configuration(document, SLOW_TICK),
            RestoredState.NONE)) {
      while (now < end) {
        if (now == end - LIVE_FOR) {
          historian.configurator().apply(configuration(document, LIVE_TICK), () -> {}).close();
        }
        long tick = now < end - LIVE_FOR ? SLOW_TICK : LIVE_TICK;
        reactor.step(LIVE_TICK / 1000.0, recipe);
        Map<String, Object> signals = new HashMap<>(reactor.signals());
        signals.put("recipe", recipe);
        if (now + tick == misread) {
          right = requireNonNull(signals.put("temperature", WRONG_READING));
        }
        historian
            .input()
            .deliver(batch(historian, signals, now >= outage && now < outage + OUTAGE));
        if (reactor.batch() != lot && (now < outage || now >= outage + OUTAGE)) {
          beginLot(historian);
        }
        now += tick;
        if (now % Times.DAY == 0) {
          historian.housekeeping().tick();
          historian.housekeeping().checkpoint();
        }
      }
    }
    return "{reason: 'Loose contact at the sensor; value from the local display', changes: [{action: change, variable: Reactor.Temperature, time: '%s', was: %s, value: %s}]}"
        .formatted(Times.format(misread), WRONG_READING, right);
  }

  /** The engine turns a recorder's exception into an event, and nobody reads events here. */
  private static void failOnError(
      Events.Severity severity, String kind, String source, String message) {
    if (kind.equals(FailureReporter.EVENT_KIND)) {
      throw new IllegalStateException(source + ": " + message);
    }
  }

  private void beginLot(Historian historian) {
    lot = reactor.batch();
    String product = PRODUCTS.get(orders.nextInt(PRODUCTS.size()));
    recipe = Float.parseFloat(product.replaceAll("\\D", ""));
    historian
        .archives()
        .setLotAttributes("R1", Map.of("product", product, "order", "PO-" + (4_000 + lot / 6)));
  }

  private SampleBatch batch(Historian historian, Map<String, Object> signals, boolean unreachable) {
    SampleBatch batch = new SampleBatch(signals.size());
    for (Variable variable : historian.configuration().variables().values()) {
      String address = requireNonNull(variable.source()).address();
      Value value =
          variable.parse(
              String.valueOf(signals.get(address.substring(address.lastIndexOf('.') + 1))));
      batch.add(
          historian.input().slot(variable.name()),
          unreachable
              ? new Sample(now, null, Status.INVALID)
              : new Sample(now, value, Status.SPONT));
    }
    return batch;
  }

  private static Configuration configuration(String document, long tick) {
    return ConfigDocument.initial(ZoneId.systemDefault())
        .merge(
            DocumentSyntax.read(
                document
                    .replace("interval: PT0.5S", "interval: " + Duration.ofMillis(tick))
                    .getBytes(UTF_8)),
            DriverRules.NONE)
        .configuration();
  }
}
