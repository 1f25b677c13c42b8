package org.archivar.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs the reactor behind its OPC UA server. */
public final class DemoPlant implements AutoCloseable {
  /** The archive that {@link #correction} is meant for. */
  public static final String CORRECTED_ARCHIVE = "R1";

  private static final int SCAN_MILLIS = 200;

  private final LoopbackServer server;
  private final ScheduledExecutorService scans = Executors.newSingleThreadScheduledExecutor();

  private @Nullable String correction;

  /**
   * Starts the plant. If the folder does not exist yet, the last weeks are first recorded into it.
   */
  public DemoPlant(Path archives) throws IOException {
    Reactor model = new Reactor();
    if (!Files.exists(archives)) {
      correction = new PastWeeks(model).write(archives, document("opc.tcp://127.0.0.1"));
    }
    server = new LoopbackServer();
    ReactorNamespace reactor = server.start(opcUa -> new ReactorNamespace(opcUa, model));
    var unused =
        scans.scheduleAtFixedRate(
            () -> reactor.scan(SCAN_MILLIS / 1000.0), 0, SCAN_MILLIS, TimeUnit.MILLISECONDS);
  }

  public String url() {
    return server.url();
  }

  /** The configuration document that records this plant. */
  public String configuration() throws IOException {
    return document(url());
  }

  /** The correction for the wrong reading in a new history; empty if the history existed before. */
  public Optional<String> correction() {
    return Optional.ofNullable(correction);
  }

  private static String document(String url) throws IOException {
    try (InputStream yaml = requireNonNull(DemoPlant.class.getResourceAsStream("plant.yaml"))) {
      return new String(yaml.readAllBytes(), UTF_8).replace("URL", url);
    }
  }

  @Override
  public void close() {
    scans.shutdownNow();
    server.close();
  }
}
