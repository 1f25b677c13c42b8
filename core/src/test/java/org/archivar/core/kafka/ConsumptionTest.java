package org.archivar.core.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.archivar.core.TestPlant;
import org.junit.jupiter.api.Test;

class ConsumptionTest {
  private static final Path REJECTED = Path.of("/data/rejected-messages/A1");
  private static final List<OptionalLong> NO_LAG = List.of(OptionalLong.of(0));

  private final TestPlant plant = TestPlant.withArchive(TestRelays.CONSUMES);
  private TestRelays relays = new TestRelays(plant);

  private Consumption.Session open(String topic) throws IOException {
    return relays.consumption.open(topic);
  }

  private RawMessage sample(long offset, String project, String variable) {
    return TestRelays.sample(offset, project, variable, plant.now() - 1_000 + offset);
  }

  private static void sendGarbage(Consumption.Session session, int from, int until)
      throws IOException {
    for (int offset = from; offset < until; offset++) {
      session.add(new RawMessage(0, offset, "garbage".getBytes(UTF_8)));
    }
    session.store(Map.of(0, (long) until));
  }

  private List<String> events(String kind) {
    return plant.events.stream().filter(event -> event.startsWith(kind)).toList();
  }

  @Test
  void offsetsAndSamplesOutlastAPowerCutTogether() throws IOException {
    Consumption.Session session = open("first");
    assertThat(session.startOffsets()).isEmpty();
    session.add(sample(0, "North", "T"));
    session.store(Map.of(0, 1L, 1, 0L));
    session.add(sample(1, "North", "T"));
    plant.restart(false, "PT1S");
    relays = new TestRelays(plant);
    assertThat(open("first").startOffsets()).isEqualTo(Map.of(0, 1L, 1, 0L));
    assertThat(plant.samples("A1")).hasSize(1);
  }

  @Test
  void offsetsOfAReleasedFileCountForTheirOwnTopicOnly() throws IOException {
    String source = "first\\nNorth\\nA1\\n\\n" + relays.consumption.consumerGroup();
    plant.disk.writeAll(
        Path.of("/archives/A1/kafka-offsets.json"),
        ("{\"source\":\"" + source + "\",\"offsets\":{\"0\":7}}").getBytes(UTF_8));
    assertThat(open("first").startOffsets()).isEqualTo(Map.of(0, 7L));
    assertThat(open("second").startOffsets()).isEmpty();
  }

  @Test
  void offsetsStayWhenAMessageCannotBeKept() throws IOException {
    Consumption.Session session = open("first");
    plant.disk.away = REJECTED;
    assertThatThrownBy(() -> sendGarbage(session, 0, 1)).isInstanceOf(IOException.class);
    assertThat(open("first").startOffsets()).isEmpty();
  }

  @Test
  void offsetStaysBeforeAMessageWhoseFragmentsAreIncomplete() throws IOException {
    Consumption.Session session = open("first");
    String fragment =
        """
        {"schema": 1, "project": "North", "archive": "A1", "kind": "fragment", "id": "x",
         "index": 0, "count": 2, "data": "AAAA"}
        """;
    session.add(new RawMessage(0, 5, fragment.getBytes(UTF_8)));
    assertThat(session.store(Map.of(0, 6L, 1, 9L))).isEqualTo(Map.of(0, 5L, 1, 9L));
    assertThat(open("first").startOffsets()).isEqualTo(Map.of(0, 5L, 1, 9L));
  }

  @Test
  void stateCountsNewSamplesAndTheLagOfAllPartitions() throws IOException {
    Consumption.Session session = open("first");
    session.add(sample(0, "North", "T"));
    session.add(sample(0, "North", "T"));
    session.add(sample(1, "North", "New"));
    session.store(Map.of(0, 2L));
    session.endRound(List.of(OptionalLong.of(3), OptionalLong.empty(), OptionalLong.of(4)));
    assertThat(relays.supervisor.states())
        .containsExactly(new RelayState("A1", false, null, 7, 2, 0));
    assertThat(relays.actors).containsExactly("server:kafka");
  }

  @Test
  void topicWithOnlyOtherProjectsIsReportedOnceWhenItHasBeenReadToItsEnd() throws IOException {
    Consumption.Session session = open("first");
    session.add(sample(0, "Nord", "T"));
    session.store(Map.of(0, 1L));
    session.endRound(List.of(OptionalLong.of(1)));
    session.endRound(List.of(OptionalLong.empty()));
    assertThat(events("kafka-unmatched")).isEmpty();
    session.endRound(NO_LAG);
    session.endRound(NO_LAG);

    Consumption.Session resumed = open("first");
    resumed.add(sample(1, "Nord", "T"));
    resumed.endRound(NO_LAG);
    assertThat(events("kafka-unmatched"))
        .singleElement()
        .asString()
        .endsWith("has messages of archive A1 of project 'Nord'");
  }

  @Test
  void everyRejectedMessageIsKeptButOnlyTenAMinuteAreReported() throws IOException {
    Consumption.Session session = open("first");
    sendGarbage(session, 0, 12);
    assertThat(events("kafka-rejected"))
        .hasSize(10)
        .allMatch(event -> event.contains("it is kept as rejected-messages"))
        .last()
        .asString()
        .endsWith("Further ones of this minute get no event");
    plant.sleep("PT1M");
    sendGarbage(session, 12, 13);
    assertThat(events("kafka-rejected")).hasSize(11);
    assertThat(relays.supervisor.states().get(0).warnings())
        .containsExactly("archive A1 has set aside 13 messages from Kafka; see the event log");
    plant.restart(false, "PT1S");
    assertThat(plant.disk.list(REJECTED))
        .hasSize(13)
        .allMatch(file -> new String(plant.disk.get(file), UTF_8).equals("garbage"));
  }

  @Test
  void fullFolderTakesMessagesAgainSoonAfterItWasEmptied() throws IOException {
    plant.disk.createFolder(REJECTED);
    for (int number = 1; number < RejectedMessages.MAX_FILES; number++) {
      plant.disk.create(REJECTED.resolve(number + ".json")).close();
    }
    Consumption.Session session = open("first");
    sendGarbage(session, 0, 2);
    plant.disk.delete(REJECTED.resolve("1.json"));
    plant.sleep("PT11S");
    sendGarbage(session, 2, 3);
    assertThat(events("kafka-rejected"))
        .extracting(event -> event.endsWith("is full"))
        .containsExactly(false, true, false);
    assertThat(plant.disk.list(REJECTED)).hasSize(RejectedMessages.MAX_FILES);
  }
}
