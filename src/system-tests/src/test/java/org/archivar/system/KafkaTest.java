package org.archivar.system;

import static org.archivar.system.rig.Client.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.archivar.system.rig.Broker;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Two plants, a centre and a real broker. */
@Tag("long")
class KafkaTest {
  private static final ExecutorService BOOTING = Executors.newCachedThreadPool();

  private static Broker broker;
  private static Server north;
  private static Server south;
  private static Server centre;

  @BeforeAll
  static void start() throws Exception {
    List<Future<Server>> nodes =
        Stream.generate(() -> BOOTING.submit(() -> Server.start())).limit(3).toList();
    broker = new Broker();
    north = nodes.get(0).get();
    south = nodes.get(1).get();
    centre = nodes.get(2).get();
    north.admin.post(
        "config",
        "project: North\nvariables: [{name: T, type: LREAL, unit: °C}, {name: N, type: ULINT}]");
    south.admin.post(
        "config", "project: South\nvariables: [{name: T, type: STRING}, {name: N, type: LINT}]");
  }

  @AfterAll
  static void stop() {
    Stream.of(north, south, centre).filter(Objects::nonNull).forEach(Server::close);
    broker.close();
    BOOTING.shutdown();
  }

  private static String open() {
    return "brokers: '" + broker.open + "'";
  }

  private static String publishing(String id, String way, String topic) {
    return "archives: [{id: %s, start: manual, cycle: PT5S, variables: [T, N], recording: {mode: cyclic, interval: PT0.1S}, publish: {%s, topic: %s, interval: PT0.2S}}]"
        .formatted(id, way, topic);
  }

  private static String consuming(
      String id, String way, String topic, String project, String source) {
    return "archives: [{id: %s, recording: {mode: kafka, consume: {%s, topic: %s, project: %s, archive: %s}}}]"
        .formatted(id, way, topic, project, source);
  }

  private static void push(
      Server plant, String archive, String variable, int second, String value) {
    plant.admin.post(
        "archives/" + archive + "/samples",
        "[{\"variable\":\"%s\",\"time\":\"%s\",\"value\":\"%s\"}]"
            .formatted(variable, Instant.ofEpochSecond(second), value));
  }

  private static List<String> samples(Server node, String archive) {
    return node.admin.samples(archive, "").stream()
        .map(sample -> sample.toString().replaceFirst("(North|South)/", ""))
        .toList();
  }

  private static List<String> lots(Server node, String archive) {
    return node.admin
        .get("lots?lotArchive=" + archive)
        .get("lots")
        .valueStream()
        .map(lot -> lot.toString().replace('"' + archive + '"', ""))
        .toList();
  }

  private static void awaitSame(Server plant, String source, String archive) {
    eventually(
        () -> {
          assertThat(samples(centre, archive)).isNotEmpty().isEqualTo(samples(plant, source));
          assertThat(lots(centre, archive)).isEqualTo(lots(plant, source));
        });
  }

  private static void awaitEvent(Server node, String kind, String archive, String words) {
    eventually(
        () ->
            assertThat(
                    node.admin
                        .get("events?limit=1000")
                        .get("events")
                        .valueStream()
                        .map(
                            event ->
                                event.get("kind").asText()
                                    + " "
                                    + event.get("source").asText()
                                    + " "
                                    + event.get("message").asText()))
                .anyMatch(
                    event -> event.startsWith(kind + " " + archive) && event.contains(words)));
  }

  private static JsonNode check(Server node) {
    return node.admin
        .get("health")
        .get("checks")
        .valueStream()
        .filter(check -> check.get("name").asText().equals("kafka"))
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  @Test
  void centreEndsWithExactlyThePlantsHistoryThoughEverythingIsKilled() throws Exception {
    centre.admin.post(
        "config",
        consuming("N1", broker.login("plain", Broker.PLAIN_PASSWORD), "plants", "North", "A1"));
    centre.admin.post("config", consuming("S1", open(), "plants", "South", "A1"));
    north.admin.post(
        "config", publishing("A1", broker.login("scram", Broker.SCRAM_PASSWORD), "plants"));
    south.admin.post("config", publishing("A1", open(), "plants"));
    north.admin.write("T", 21.5);
    south.admin.write("T", "Öl 🛢");
    for (Server plant : List.of(north, south)) {
      plant.admin.post(
          "archives/A1/start", "{\"lot\":\"first\",\"attributes\":{\"order\":\"47\"}}");
    }
    push(north, "A1", "T", 1, "0.1");
    push(north, "A1", "T", 2, "NaN");
    push(north, "A1", "N", 3, "18446744073709551615");
    push(south, "A1", "N", 3, "-9007199254740993");
    eventually(
        () ->
            assertThat(List.of(lots(centre, "N1"), lots(centre, "S1")))
                .allMatch(lots -> lots.size() == 1));

    broker.kill();
    north.admin.post(
        "archives/A1/corrections",
        """
        {"reason": "calibrated", "changes": [{"action": "change", "variable": "T", "time": "1970-01-01T00:00:01Z", "was": 0.1, "value": 0.2},
          {"action": "delete", "variable": "T", "time": "1970-01-01T00:00:02Z", "was": "NaN"}]}\
        """);
    north.admin.post("archives/A1/stop", "");
    north.admin.post("archives/A1/start", "{\"lot\":\"second\"}");
    north.kill();
    Future<Server> northAgain = BOOTING.submit(north::startAgain);
    eventually(
        () -> {
          assertThat(check(south).path("status").asText()).isEqualTo("DOWN");
          assertThat(check(south).at("/data/backlogSeconds").asLong()).isPositive();
        });
    assertThat(south.admin.send("GET", "metrics", "").body())
        .contains("archivar_kafka_publish_failing{archive=\"A1\"} 1");
    assertThat(south.admin.get("health").get("warnings").toString())
        .contains("archive A1 cannot publish to topic plants");
    broker.start();
    awaitEvent(south, "kafka-recovered", "A1", "plants");

    south.kill();
    centre.kill();
    Future<Server> southAgain = BOOTING.submit(south::startAgain);
    centre = centre.startAgain();
    north = northAgain.get();
    south = southAgain.get();
    eventually(() -> assertThat(lots(centre, "N1")).hasSize(2).isEqualTo(lots(north, "A1")));
    assertThat(centre.admin.get("archives/S1").get("lot").asText()).isEqualTo("first");
    north.admin.post("archives/A1/stop", "");
    south.admin.post("archives/A1/stop", "");

    awaitSame(north, "A1", "N1");
    awaitSame(south, "A1", "S1");
    assertThat(samples(centre, "N1").subList(0, 2).toString())
        .contains("\"value\":0.2,", "\"18446744073709551615\"");
    assertThat(centre.admin.get("archives/N1").get("variables").valueStream().map(JsonNode::asText))
        .containsExactlyInAnyOrder("North/T", "North/N");
    eventually(
        () ->
            assertThat(
                    broker
                        .ask(
                            admin ->
                                admin
                                    .listConsumerGroupOffsets("archivar.Archivar.S1")
                                    .partitionsToOffsetAndMetadata())
                        .values())
                .anyMatch(committed -> committed.offset() > 0));
    assertThat(asAStrangerReads("North"))
        .containsExactlyInAnyOrderElementsOf(
            north.admin.samples("A1", "").stream()
                .map(
                    sample ->
                        sample.get("variable").asText()
                            + " "
                            + Client.time(sample)
                            + " "
                            + Client.brief(sample))
                .toList());
  }

  /**
   * By the manual's rule: a message replaces all that was known of the milliseconds that it names.
   */
  private static List<String> asAStrangerReads(String project) throws IOException {
    Map<String, List<String>> byMillisecond = new HashMap<>();
    for (String line : broker.kcat("-C", "-t", "plants", "-e", "-f", "%k %s\\n").lines().toList()) {
      String key = line.substring(0, line.indexOf(' ') + 1);
      JsonNode message = ChildProcess.JSON.readTree(line.substring(key.length()));
      if (message.get("project").asText().equals(project)
          && message.get("kind").asText().equals("samples")) {
        Stream.concat(message.get("samples").valueStream(), message.path("revisions").valueStream())
            .forEach(each -> byMillisecond.put(key + each.get("time"), new ArrayList<>()));
        message
            .get("samples")
            .forEach(
                sample ->
                    byMillisecond
                        .get(key + sample.get("time"))
                        .add(key + sample.get("time") + " " + Client.brief(sample)));
      }
    }
    return byMillisecond.values().stream().flatMap(List::stream).toList();
  }

  @Test
  void whatGoesWrongInATopicIsMendedOrTold() throws IOException {
    south.admin.post("config", publishing("B1", open(), "odd"));
    centre.admin.post("config", consuming("B1", open(), "odd", "South", "B1"));
    centre.admin.post("config", consuming("B2", open(), "odd", "Suoth", "B1"));
    push(south, "B1", "N", 1, "1");
    awaitSame(south, "B1", "B1");
    broker.kcat(
        "-P",
        "-t",
        "odd",
        "-k",
        "N",
        Files.writeString(TestEnvironment.scratch("message").resolve("m"), "no JSON"));
    push(south, "B1", "N", 2, "2");
    awaitSame(south, "B1", "B1");
    awaitEvent(centre, "kafka-rejected", "B1", "is not JSON");
    awaitEvent(centre, "kafka-unmatched", "B2", "has messages of archive B1 of project 'South'");
    try (Stream<Path> kept = Files.list(centre.data.resolve("rejected-messages/B1"))) {
      assertThat(kept).singleElement().satisfies(file -> assertThat(file).hasContent("no JSON"));
    }

    publishWhileTheCentrePauses(3);
    broker.ask(admin -> admin.deleteTopics(List.of("odd")).all());
    centre.admin.post("archives/B1/start", "");
    awaitSame(south, "B1", "B1");
    awaitEvent(south, "kafka-resending", "B1", "the whole archive");

    publishWhileTheCentrePauses(4);
    broker.ask(
        admin ->
            admin
                .deleteRecords(
                    IntStream.range(0, 3)
                        .boxed()
                        .collect(
                            Collectors.toMap(
                                number -> new TopicPartition("odd", number),
                                number -> RecordsToDelete.beforeOffset(-1))))
                .all());
    centre.admin.post("archives/B1/start", "");
    awaitEvent(centre, "kafka-gap", "B1", "messages may be lost");
  }

  private static void publishWhileTheCentrePauses(int second) {
    centre.admin.post("archives/B1/stop", "");
    eventually(
        () ->
            assertThat(centre.admin.send("GET", "metrics", "").body())
                .doesNotContain("consume_failing{archive=\"B1\"}"));
    push(south, "B1", "N", second, "0");
    eventually(
        () ->
            assertThat(broker.kcat("-C", "-t", "odd", "-e")).contains("\"time\":" + second * 1000));
  }

  @Test
  void onlyAnAdminNamesBrokersAndWhatCannotWorkSaysWhy() {
    Client engineer = north.admin.withToken("kafka", "engineer");
    assertThat(engineer.refusal("POST", "config", publishing("C1", open(), "t"))).startsWith("403");
    assertThat(engineer.refusal("POST", "config", consuming("C1", open(), "t", "South", "A1")))
        .startsWith("403");

    broker.ask(
        admin ->
            admin
                .createTopics(
                    List.of(
                        new NewTopic("compact", 1, (short) 1)
                            .configs(Map.of("cleanup.policy", "compact"))))
                .all());
    north.admin.post("config", publishing("C1", open(), "compact"));
    north.admin.post("config", publishing("C2", broker.login("plain", "not sesame"), "t"));
    north.admin.post(
        "config",
        publishing("C3", broker.login("plain", "sesame").replaceFirst("caFile: '.*?', ", ""), "t"));
    awaitEvent(north, "kafka-failing", "C1", "it is compacted");
    awaitEvent(north, "kafka-failing", "C2", "Invalid username or password");
    awaitEvent(north, "kafka-failing", "C3", "certification path");
    assertThat(
            Stream.of("config", "audit", "events", "health")
                .map(north.admin::get)
                .map(JsonNode::toString))
        .noneMatch(text -> text.contains("sesame"));

    for (String id : List.of("C1", "C2", "C3")) {
      north.admin.post("config", publishing(id, "", "").replaceFirst(", publish: \\{.*?}", ""));
    }
    awaitEvent(north, "kafka-ended", "C3", "no longer publishes");
  }
}
