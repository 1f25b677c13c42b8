package org.archivar.core.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.archivar.core.TestPlant;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModesTest {
  private static TestPlant plant(String keys) {
    return new TestPlant(
        "2025-06-02T10:00:00Z",
        """
        connections: [{name: plc, driver: opcua, url: x, writable: true, pollInterval: PT1S}]
        variables:
          - {name: T, type: INT, connection: plc, address: t, substitute: -1}
          - {name: U, type: INT, connection: plc, address: u}
          - {name: Go, type: BOOL, connection: plc, address: go}
          - {name: Level, type: INT, connection: plc, address: l, scale: {rawMin: 0, rawMax: 27648, min: -50, max: 150}}
        archives: [{id: A1, %s}]\
        """
            .formatted(keys));
  }

  @Test
  void changeAllTakesAllVariablesOnceForEachMomentOfThePlc() {
    TestPlant plant = plant("variables: [T, U], recording: {mode: change-all}");
    plant.sleep("PT5S");
    // As a PLC reports: all changes of one variable, then those of the next.
    SampleBatch batch = new SampleBatch(0);
    for (int[] row : new int[][] {{0, 1, 10}, {0, 2, 11}, {1, 1, 20}, {1, 3, 21}, {1, 4, 21}}) {
      batch.add(
          plant.historian.input().slot(row[0] == 0 ? "T" : "U"),
          new Sample(
              plant.now() - 5000 + row[1] * 1000L,
              Value.of(row[2]),
              Status.SPONT | Status.T_EXTERN));
    }
    plant.historian.input().deliver(batch);
    assertThat(plant.samples("A1"))
        .containsExactly(
            "10:00:01 T 10",
            "10:00:01 U 20",
            "10:00:02 T 11",
            "10:00:02 U 20",
            "10:00:03 T 11",
            "10:00:03 U 21");
  }

  @Test
  void xChangeTakesAllVariablesAndXWhenXChanges() {
    TestPlant plant = plant("variables: [T], recording: {mode: x-change, xVariable: U}");
    for (int second = 1; second <= 3; second++) {
      plant.sleep("PT1S");
      plant.plc("T", second, "U", second / 3);
    }
    assertThat(plant.samples("A1"))
        .containsExactly("10:00:01 T 1", "10:00:01 U 0", "10:00:03 T 3", "10:00:03 U 1");
  }

  @Test
  void everyPollsTicksWithEveryNthPollAndGoesOnInvalidWithoutThem() {
    TestPlant plant = plant("variables: [T], recording: {mode: cyclic, everyPolls: 2}");
    plant.plc("T", 0);
    for (int poll = 1; poll <= 4; poll++) {
      plant.sleep("PT1S");
      plant.plc("T", poll);
      plant.historian.input().polled("plc");
      plant.historian.input().polled("another");
    }
    plant.deliver(0, Status.INVALID, "T", null);
    plant.pass("PT5S");
    assertThat(plant.samples("A1"))
        .containsExactly(
            "10:00:02 T 2", "10:00:04 T 4", "10:00:06 T - INVALID", "10:00:08 T - INVALID");
  }

  @Test
  void triggerTakesValuesReadAfterARisingEdgeOnly() {
    TestPlant plant = plant("variables: [T], recording: {mode: trigger, triggerVariable: Go}");
    plant.plc("T", 1, "Go", 1);
    plant.pass("PT5S");
    plant.plc("Go", 0);
    plant.pass("PT1S");
    plant.world.unreported.put("T", "2");
    plant.plc("Go", 1);
    plant.pass("PT9S");
    assertThat(plant.samples("A1")).containsExactly("10:00:06 T 2");
    assertThat(plant.world.log).isEmpty();
  }

  @Test
  void triggerMayKeepEachVariablesOwnStamp() {
    TestPlant plant =
        plant(
            "variables: [T, U], recording: {mode: trigger, triggerVariable: Go, stamp: variable,"
                + " resetTrigger: true}");
    plant.plc("U", 7, "Go", 0);
    for (int set = 1; set <= 2; set++) {
      plant.pass("PT1S");
      plant.plc("T", set);
      plant.pass("PT1S");
      plant.plc("Go", 1);
    }
    plant.pass("PT1S");
    assertThat(plant.samples("A1")).containsExactly("10:00:00 U 7", "10:00:01 T 1", "10:00:03 T 2");
  }

  @Test
  void handshakeResetsOnlyWhatIsDurableAndStoresEachSetOnce() {
    TestPlant plant =
        plant(
            "variables: [T], recording: {mode: trigger, triggerVariable: Go, resetTrigger: true}");
    plant.plc("T", 1, "Go", 0);
    plant.disk.fail(0, Integer.MAX_VALUE);
    plant.plc("Go", 1);
    plant.pass("PT3S");
    plant.pass("PT3S");
    assertThat(plant.world.log).isEmpty();

    // The disk is back, but the server dies before the reset gets through.
    plant.disk.fail(0, 0);
    plant.world.writesFail = true;
    plant.pass("PT3S");
    plant.pass("PT3S");
    plant.restart(false, "PT1S");
    plant.world.writesFail = false;
    plant.deliver(0, Status.GI | Status.T_INTERN, "T", 1, "Go", 1);
    plant.pass("PT1S");
    assertThat(plant.world.log).containsExactly("reset Go");

    // The same values again, offered while the server was away, are a new set.
    plant.restart(false, "PT1S");
    plant.deliver(0, Status.SPONT | Status.T_INTERN, "T", 1, "Go", 1);
    plant.pass("PT1S");
    assertThat(plant.samples("A1"))
        .containsExactly("10:00:00 T 1", "10:00:00.001 T - OFF", "10:00:15 T 1");
  }

  @Test
  void snapshotsStandAtTheFirstAndLastMillisecondOfEachCycle() {
    TestPlant plant =
        plant(
            "variables: [T], cycle: PT1M, start: manual, recording: {mode: change, snapshotAtStart:"
                + " true, snapshotAtEnd: true}");
    plant.plc("T", 1);
    plant.historian.archives().start("A1", null, Map.of());
    plant.pass("PT70S");
    plant.historian.archives().rollover("A1");
    plant.pass("PT10S");
    plant.historian.archives().stop("A1");
    assertThat(plant.samples("A1"))
        .containsExactly(
            "10:00:00 T 1",
            "10:00:59.999 T 1",
            "10:01:00 T 1",
            "10:01:10.001 T 1",
            "10:01:10.002 T 1",
            "10:01:20.001 T 1",
            "10:01:20.001 T - OFF");
    assertThat(plant.cycles("A1"))
        .containsExactly(
            "10:00:00 10:01:00 2", "10:01:00 10:01:10.002 2", "10:01:10.002 10:01:20.002 3");
  }

  @Test
  void snapshotDoesNotRepeatATick() {
    TestPlant plant =
        plant(
            "variables: [T], cycle: PT1M, recording: {mode: cyclic, interval: PT30S,"
                + " snapshotAtStart: true, snapshotAtEnd: true}");
    plant.plc("T", 1);
    plant.pass("PT61S");
    assertThat(plant.samples("A1"))
        .endsWith("10:00:30 T 1", "10:00:59.999 T 1", "10:01:00 T 1")
        .hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({
    "all, '10:00:40 T 5 ALT_VAL,10:01:00 T 5 ALT_VAL,10:01:20 T 5 ALT_VAL'",
    "current, '10:00:20.001 T - OFF,10:01:00 T 5 ALT_VAL,10:01:20 T 5 ALT_VAL'"
  })
  void fillGapsFillsMissedTicksWithTheLastValidValue(String filling, String filled) {
    for (boolean cleanly : List.of(true, false)) {
      TestPlant plant =
          plant(
              "variables: [T], cycle: PT1M, recording: {mode: cyclic, interval: PT20S, fillGaps: "
                  + filling
                  + "}");
      plant.plc("T", 5);
      plant.pass("PT25S");
      plant.restart(cleanly, "PT1M");
      assertThat(plant.samples("A1")).endsWith(("10:00:20 T 5," + filled).split(",", -1));
    }
  }

  @Test
  void withoutAValidValueTheSubstituteFillsTheGap() {
    TestPlant plant =
        plant("variables: [T, U], recording: {mode: cyclic, interval: PT20S, fillGaps: all}");
    plant.pass("PT1S");
    plant.restart(false, "PT20S");
    assertThat(plant.samples("A1")).endsWith("10:00:20 T -1 ALT_VAL", "10:00:20 U - INVALID");
  }

  @Test
  void scaleTurnsRawValuesIntoEngineeringUnitsAndBack() {
    TestPlant plant = plant("variables: [Level], recording: {mode: change}");
    plant.plc("Level", 13_824);
    Variable level = plant.historian.configuration().variable("Level");
    assertThat(plant.samples("A1")).containsExactly("10:00:00 Level 50.0");
    assertThat(level.toPlc(level.parse("150"))).isEqualTo(Value.of(27_648));
    assertThatThrownBy(() -> level.toPlc(level.parse("151")))
        .hasMessageContaining("outside its scale");
  }
}
