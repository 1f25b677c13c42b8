package org.archivar.core.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.TestPlant;
import org.archivar.core.replication.Receiver;
import org.archivar.core.replication.TransferBatch;
import org.junit.jupiter.api.Test;

class PublicationTest {
  private final TestPlant plant =
      new TestPlant(
          "2025-06-02T10:00:00Z",
          """
          project: North
          variables: [{name: T, type: REAL}]
          archives:
            - {id: A1, variables: [T], cycle: PT1H, recording: {mode: manual},
               publish: {brokers: '127.0.0.1:1', topic: t, interval: PT10S}}
          """);
  private Publication publication = new TestRelays(plant).publication;

  /** The keys of the messages that the brokers have taken. */
  private final List<String> keys = new ArrayList<>();

  private boolean brokersAway;

  private Duration send() throws IOException {
    MessageWriter writer = publication.writer((key, value) -> keys.add(key));
    return publication.sendIfDue(
        new Receiver() {
          @Override
          public void take(TransferBatch batch) throws IOException {
            if (brokersAway) {
              throw new IOException("away");
            }
            writer.write(batch);
          }

          @Override
          public void confirm(boolean complete) {}
        },
        () -> false);
  }

  private RelayState state() {
    return publication.monitor().state();
  }

  @Test
  void samplesGatherForTheInterval() throws IOException {
    assertThat(send()).as("the topic is looked at every second").isEqualTo(Duration.ofSeconds(1));
    plant.push("A1", "T", "2025-06-02T09:59Z", "1");
    plant.sleep("PT9.7S");
    assertThat(send()).isEqualTo(Duration.ofMillis(300));
    assertThat(keys).isEmpty();
    plant.sleep("PT0.3S");
    send();
    assertThat(keys).containsExactly("T");
  }

  @Test
  void backlogIsTheAgeOfTheOldestUnsentTimeAndIsSentAtOnceAfterAnOutage() throws IOException {
    send();
    plant.push("A1", "T", "2025-06-02T09:59Z", "1");
    plant.sleep("PT10S");
    brokersAway = true;
    assertThatThrownBy(this::send).hasMessage("away");
    publication.saveBacklog();
    assertThat(state().backlog()).isEqualTo(70);
    brokersAway = false;
    send();
    assertThat(keys).containsExactly("T");
    assertThat(state().backlog()).isZero();
  }

  @Test
  void onlyAnotherTopicGetsTheWholeArchiveAgain() throws IOException {
    plant.push("A1", "T", "2025-06-02T09:00Z", "1");
    assertThat(publication.addressTo("first")).isFalse();
    send();
    plant.restart(true, "PT1S");
    publication = new TestRelays(plant).publication;
    assertThat(publication.addressTo("first")).isFalse();
    send();
    assertThat(keys).hasSize(1);

    assertThat(publication.addressTo("second")).isTrue();
    plant.sleep("PT10S");
    send();
    assertThat(keys).hasSize(2);
    assertThat(plant.events).filteredOn(event -> event.startsWith("kafka-resending")).hasSize(1);
  }

  @Test
  void outageRaisesOneEventAndItsEndAnother() throws IOException {
    RelayMonitor monitor = publication.monitor();
    monitor.failed("refused");
    assertThat(monitor.retryDelay()).isEqualTo(Duration.ofSeconds(1));
    for (int failure = 1; failure < 50; failure++) {
      monitor.failed("timeout " + failure);
    }
    assertThat(monitor.retryDelay()).isEqualTo(Duration.ofSeconds(10));
    assertThat(state().warnings())
        .containsExactly("archive A1 cannot publish to topic t at 127.0.0.1:1: timeout 49");

    send();
    assertThat(state().fault()).isNull();
    assertThat(monitor.retryDelay()).isEqualTo(Duration.ofSeconds(1));
    assertThat(plant.events)
        .containsExactly(
            "kafka-failing: cannot publish to topic t at 127.0.0.1:1: refused",
            "kafka-recovered: can publish to topic t at 127.0.0.1:1 again");
  }
}
