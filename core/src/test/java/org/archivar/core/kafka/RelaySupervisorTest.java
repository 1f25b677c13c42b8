package org.archivar.core.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.util.Map;
import org.archivar.core.TestPlant;
import org.archivar.core.config.Section;
import org.junit.jupiter.api.Test;

class RelaySupervisorTest {
  private final TestPlant plant = TestPlant.withArchive("recording: {mode: manual}");
  private final TestRelays relays = new TestRelays(plant);

  private static String publishTo(String topic) {
    return "publish: {brokers: '127.0.0.1:1', topic: " + topic + "}";
  }

  private void configure(String keys) {
    plant.configure("project: South\narchives: [{id: A1, variables: [T], " + keys + "}]");
    relays.supervisor.reconcile();
  }

  private void endStoppedRelays() {
    relays.started.forEach(relay -> relay.ended = relay.stopped);
    relays.supervisor.reconcile();
  }

  @Test
  void archiveThatConsumesAndPublishesHasOneRelayForEach() {
    assertThat(relays.started).isEmpty();
    configure(TestRelays.CONSUMES + ", " + publishTo("onward"));
    configure(TestRelays.CONSUMES + ", name: other, " + publishTo("onward"));
    assertThat(relays.started).hasSize(2).noneMatch(relay -> relay.stopped);
    assertThat(relays.supervisor.states())
        .extracting(RelayState::archive, RelayState::publishes)
        .containsExactly(tuple("A1", false), tuple("A1", true));
  }

  @Test
  void stoppedArchivePausesItsReadingButGoesOnPublishing() {
    configure(TestRelays.CONSUMES + ", " + publishTo("onward"));
    plant.historian.archives().stop("A1");
    relays.supervisor.reconcile();
    endStoppedRelays();
    assertThat(relays.supervisor.states()).singleElement().matches(RelayState::publishes);
    plant.historian.archives().start("A1", null, Map.of());
    relays.supervisor.reconcile();
    assertThat(relays.supervisor.states()).hasSize(2);
  }

  @Test
  void relayWithNewSettingsStartsOnlyWhenTheOldOneHasEnded() {
    configure("recording: {mode: manual}, " + publishTo("old"));
    configure("recording: {mode: manual}, " + publishTo("new"));
    relays.supervisor.reconcile();
    assertThat(relays.started).singleElement().matches(relay -> relay.stopped);
    assertThat(relays.supervisor.states()).isEmpty();
    endStoppedRelays();
    assertThat(relays.started).hasSize(2);
    assertThat(relays.publication.topic().name()).isEqualTo("new");
  }

  @Test
  void relayIsReplacedWhenItsArchiveGetsAnotherStore() {
    configure("recording: {mode: manual}, " + publishTo("t"));
    configure("recording: {mode: manual}, ring: {samples: 9, in: memory}, " + publishTo("t"));
    endStoppedRelays();
    assertThat(relays.started).extracting(relay -> relay.stopped).containsExactly(true, false);
  }

  @Test
  void relayOfARemovedArchiveIsStopped() {
    configure("recording: {mode: manual}, " + publishTo("t"));
    plant.remove(Section.ARCHIVES, "A1");
    relays.supervisor.reconcile();
    endStoppedRelays();
    assertThat(relays.started).singleElement().matches(relay -> relay.stopped);
  }

  @Test
  void unsentCyclesExpireOnlyWhenTheArchiveNoLongerPublishes() throws IOException {
    plant.push("A1", "T", "2025-06-01T09:00Z", "1");
    configure("recording: {mode: manual}, " + publishTo("t"));
    relays.publication.saveBacklog();
    configure("recording: {mode: manual}, retention: PT1H, " + publishTo("t"));
    plant.pass("PT1M");
    plant.pass("PT1M");
    assertThat(plant.samples("A1")).hasSize(1);

    configure("recording: {mode: manual}, retention: PT1H");
    endStoppedRelays();
    relays.supervisor.reconcile();
    plant.pass("PT1M");
    assertThat(plant.samples("A1")).isEmpty();
    assertThat(plant.events).filteredOn(event -> event.startsWith("kafka-ended")).hasSize(1);
  }

  @Test
  void nothingStartsAfterClosing() {
    configure("recording: {mode: manual}, " + publishTo("t"));
    relays.supervisor.close();
    endStoppedRelays();
    assertThat(relays.started).singleElement().matches(relay -> relay.stopped);
  }
}
