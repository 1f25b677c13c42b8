package org.archivar.core.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneOffset;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.Test;

class BufferTest {
  private static final String PLANT =
      """
      connections: [{name: plc, driver: s7, url: u, writable: true}]
      variables:
        - {name: A, type: INT, connection: plc, address: a}
        - {name: B, type: INT, connection: plc, address: b, scale: {rawMin: 0, rawMax: 10, min: 100, max: 200}}
      archives: [{id: R1, variables: [A, B], recording: {mode: rda}}]
      """;

  private final TestPlant plant = new TestPlant("2025-06-02T10:00:00Z", PLANT);

  private void offer(String trigger, int value) {
    Samples samples = new Samples(1);
    samples.add(new Sample(plant.now() - 60_000, Value.of(value), Status.SPONT | Status.T_EXTERN));
    plant.world.blocks.put(trigger, new PlcBlock(new byte[] {(byte) value}, samples, null));
    plant.plc(trigger, 1);
    plant.world.runTasks();
  }

  @Test
  void blocksThatWereNotAcknowledgedBeforeAPowerCutAreStoredOnce() {
    plant.world.writesFail = true;
    offer("A", 5);
    offer("B", 5);
    plant.restart(false, "PT10S");
    assertThat(plant.samples("R1")).containsExactly("09:59:00 A 5", "09:59:00 B 150.0");
    plant.world.writesFail = false;
    offer("A", 5);
    offer("B", 5);
    assertThat(plant.world.log).containsExactly("reset A", "reset B");
    assertThat(plant.samples("R1")).containsExactly("09:59:00 A 5", "09:59:00 B 150.0");
  }

  @Test
  void sameBlockIsNewOnceTheTriggerHasBeenSeenAtZero() {
    offer("A", 5);
    plant.pass("PT1S");
    plant.world.writesFail = true;
    offer("A", 5);
    plant.pass("PT5S");
    plant.plc("A", 0);
    offer("A", 5);
    assertThat(plant.samples("R1")).containsExactly("09:59:00 A 5", "09:59:01 A 5", "09:59:06 A 5");
  }

  /** One value a second, the first so many seconds after 09:59. */
  private void offerFrom(int second, int... values) {
    Samples samples = new Samples(0);
    long first = Times.parse("2025-06-02T09:59:00Z", ZoneOffset.UTC) + second * 1000L;
    for (int i = 0; i < values.length; i++) {
      samples.add(
          new Sample(first + i * 1000L, Value.of(values[i]), Status.SPONT | Status.T_EXTERN));
    }
    plant.world.blocks.put("A", new PlcBlock(new byte[] {(byte) second}, samples, null));
    plant.plc("A", 1);
    plant.pass("PT5S");
  }

  @Test
  void samplesThatABlockRepeatsAreStoredOnceAndOtherValuesAtTheirTimeAreKept() {
    offerFrom(0, 1, 2, 3);
    offerFrom(0, 1, 2, 3);
    plant.restart(false, "PT1S");
    offerFrom(1, 2, 9, 4);
    assertThat(plant.world.log).containsExactly("reset A", "reset A", "reset A");
    assertThat(plant.samples("R1"))
        .containsExactly(
            "09:59:00 A 1", "09:59:01 A 2", "09:59:02 A 3", "09:59:02 A 9", "09:59:03 A 4");
  }

  @Test
  void repeatedSampleThatALimitHasReplacedIsStoredOnce() {
    plant.configure("archives: [{id: R1, variables: [{name: A, max: 5}], recording: {mode: rda}}]");
    offerFrom(0, 1, 9);
    offerFrom(1, 9, 2);
    assertThat(plant.samples("R1"))
        .containsExactly("09:59:00 A 1", "09:59:01 A 5 ALT_VAL", "09:59:02 A 2");
  }

  @Test
  void impossibleBlockIsQuarantinedOnceAndAcknowledged() {
    plant.world.blocks.put("A", new PlcBlock(new byte[18], new Samples(0), "type 9 is not 1 to 4"));
    plant.world.writesFail = true;
    plant.plc("A", 1);
    plant.pass("PT1S");
    plant.world.writesFail = false;
    plant.pass("PT5S");
    assertThat(plant.world.log).containsExactly("kept 18 bytes", "reset A");
    assertThat(plant.events)
        .filteredOn(event -> event.startsWith("block-rejected"))
        .singleElement()
        .asString()
        .contains("type 9", "aside.bin");
    assertThat(plant.samples("R1")).isEmpty();
  }

  @Test
  void blockIsNotAcknowledgedWhileTheDiskFails() {
    plant.disk.fail(0, Integer.MAX_VALUE);
    offer("A", 5);
    plant.pass("PT5S");
    assertThat(plant.world.log).isEmpty();
    plant.disk.fail(0, 0);
    plant.pass("PT5S");
    plant.pass("PT5S");
    assertThat(plant.world.log).containsExactly("reset A");
    assertThat(plant.samples("R1")).containsExactly("09:59:00 A 5");
  }

  @Test
  void bufferNeedsAWritableConnectionAndOneArchive() {
    assertThatThrownBy(() -> plant.configure(PLANT.replace("true", "false")))
        .hasMessageContaining("not writable");
    assertThatThrownBy(
            () -> plant.configure("archives: [{id: R2, variables: [A], recording: {mode: rda}}]"))
        .hasMessageContaining("already taken by archive R1");
    assertThatThrownBy(
            () ->
                plant.configure(
                    PLANT.replace("id: R1,", "id: R1, ring: {samples: 9, in: memory},")))
        .hasMessageContaining("cannot be in memory");
  }
}
