package org.archivar.core.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.archivar.core.TestPlant.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Events;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.model.Configuration;
import org.archivar.core.replication.Outbox;
import org.archivar.core.replication.Receiver;
import org.archivar.core.replication.TransferBatch;

/**
 * A centre whose archive C1 consumes A1 of the project North, and a list in the role of the topic.
 */
final class TestCentre implements MessageIngest.Host {
  static final String C1 =
      "{id: C1, cycle: PT1H, recording: {mode: kafka, consume: {brokers: '127.0.0.1:1', topic: t,"
          + " project: North, archive: A1}}";

  final TestPlant node = new TestPlant("2025-06-02T10:00:00Z", "archives: [" + C1 + "}]");
  final List<String> topic = new ArrayList<>();
  final List<String> keys = new ArrayList<>();
  final List<String> setAside = new ArrayList<>();
  int read;

  private final Map<TestPlant, Outbox> outboxes = new HashMap<>();

  void publish(TestPlant plant, String project) {
    publish(plant, project, "A1");
  }

  void publish(TestPlant plant, String project, String archive) {
    MessageWriter writer =
        new MessageWriter(
            new MessageOrigin(project, "A1"),
            (key, value) -> {
              keys.add(key);
              topic.add(new String(value, UTF_8));
            });
    Outbox outbox =
        outboxes.computeIfAbsent(
            plant,
            first ->
                io(
                    () ->
                        new Outbox(
                            plant.historian.histories().snapshot().store(archive), "kafka", true)));
    io(
        () ->
            outbox.send(
                new Receiver() {
                  @Override
                  public void take(TransferBatch batch) throws IOException {
                    writer.write(batch);
                  }

                  @Override
                  public void confirm(boolean complete) {}
                },
                () -> true));
  }

  int consume() {
    return consume("C1", topic.size());
  }

  /** With a new intake, as after a restart. */
  int consume(String archive, int upTo) {
    MessageIngest ingest =
        new MessageIngest(
            archive,
            configuration().archive(archive).recording().consumed().orElseThrow(),
            node.historian.histories().snapshot().store(archive),
            this);
    IntStream.range(read, upTo)
        .forEach(
            offset -> ingest.add(new RawMessage(0, offset, topic.get(offset).getBytes(UTF_8))));
    int stored = io(ingest::store);
    read = (int) ingest.resumeAt(0, upTo);
    return stored;
  }

  /** Under the names that they have in the plant. */
  List<String> samples() {
    return node.samples("C1").stream().map(line -> line.replaceFirst(" North/", " ")).toList();
  }

  @Override
  public IngestHost archives() {
    return node.historian.ingest();
  }

  Configuration configuration() {
    return node.historian.configuration();
  }

  @Override
  public void reconfigure(Function<ConfigDocument, ObjectNode> patch) {
    node.configure(patch);
  }

  @Override
  public void reject(RawMessage raw, String cause) {
    setAside.add(raw.offset() + " " + cause);
  }

  @Override
  public void raise(Events.Severity severity, String kind, String message) {
    node.events.add(kind + ": " + message);
  }
}
