package org.archivar.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Runs the reactor behind its OPC UA server. */
public final class DemoPlant implements AutoCloseable {
  private static final int SCAN_MILLIS = 200;

  private final LoopbackServer server;
  private final ScheduledExecutorService scans = Executors.newSingleThreadScheduledExecutor();

  public DemoPlant() throws IOException {
    server = new LoopbackServer();
    ReactorNamespace reactor = server.start(ReactorNamespace::new);
    var unused =
        scans.scheduleAtFixedRate(
            () -> reactor.scan(SCAN_MILLIS / 1000.0), 0, SCAN_MILLIS, TimeUnit.MILLISECONDS);
  }

  public String url() {
    return server.url();
  }

  /** The configuration document that records this plant. */
  public String configuration() throws IOException {
    try (InputStream yaml = requireNonNull(DemoPlant.class.getResourceAsStream("plant.yaml"))) {
      return new String(yaml.readAllBytes(), UTF_8).replace("URL", url());
    }
  }

  @Override
  public void close() {
    scans.shutdownNow();
    server.close();
  }
}
