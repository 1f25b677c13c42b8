package org.archivar.core.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.TestPlant;

/** The relay supervisor of a test plant, with the test in the role of Kafka's clients. */
public final class TestRelays implements RelaySupervisor.Starter {
  /** The recording of an archive that consumes A1 of the project North, under the same names. */
  public static final String CONSUMES =
      "recording: {mode: kafka, consume: {brokers: '127.0.0.1:1', topic: t, project: North,"
          + " archive: A1, prefix: ''}}";

  /** A relay whose thread ends when the test says so. */
  static final class FakeRelay implements RelaySupervisor.Relay {
    boolean stopped;
    boolean ended;

    @Override
    public void stop() {
      stopped = true;
    }

    @Override
    public boolean isStopped() {
      return stopped;
    }

    @Override
    public boolean awaitEnd(Duration time) {
      return ended;
    }
  }

  final RelaySupervisor supervisor;
  final List<FakeRelay> started = new ArrayList<>();

  /** The actor of each change to the configuration. */
  final List<String> actors = new ArrayList<>();

  /** The work of the relay that was started last. */
  public Consumption consumption;

  Publication publication;

  /** Starts the relays that the plant wants. After a restart of the plant, make a new instance. */
  public TestRelays(TestPlant plant) {
    supervisor =
        new RelaySupervisor(
            new RelayContext(
                plant.historian.ingest(),
                plant.historian.histories()::snapshot,
                (actor, patch) -> {
                  actors.add(actor);
                  plant.configure(patch);
                },
                plant.storage.events(),
                plant.disk,
                Path.of("/data"),
                plant),
            this);
    supervisor.reconcile();
  }

  /** A message of the project with one sample of a REAL. */
  public static RawMessage sample(long offset, String project, String variable, long time) {
    String json =
        """
        {"schema": 1, "project": "%s", "archive": "A1", "kind": "samples", "variable": "%s",
         "type": "REAL", "samples": [{"time": %d, "value": 1, "status": ["SPONT"]}]}
        """;
    return new RawMessage(0, offset, json.formatted(project, variable, time).getBytes(UTF_8));
  }

  @Override
  public RelaySupervisor.Relay publish(Publication work) {
    publication = work;
    return start();
  }

  @Override
  public RelaySupervisor.Relay consume(Consumption work) {
    consumption = work;
    return start();
  }

  private FakeRelay start() {
    FakeRelay relay = new FakeRelay();
    started.add(relay);
    return relay;
  }
}
