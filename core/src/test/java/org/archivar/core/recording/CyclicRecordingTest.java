package org.archivar.core.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.archivar.core.TestPlant;
import org.archivar.core.sample.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CyclicRecordingTest {
  private final TestPlant plant =
      TestPlant.withArchive("recording: {mode: cyclic, interval: PT20S}, cycle: PT1M");

  @BeforeEach
  void connect() {
    plant.plc("T", 1);
  }

  @Test
  void lateTimerLosesNoTickAndEachHoldsTheValueOfItsOwnTime() {
    plant.sleep("PT30S");
    plant.plc("T", 2);
    plant.pass("PT55S");
    assertThat(plant.samples("A1"))
        .containsExactly(
            "10:00:00 T - INVALID",
            "10:00:20 T 1.0",
            "10:00:40 T 2.0",
            "10:01:00 T 2.0",
            "10:01:20 T 2.0");
  }

  @Test
  void tickAtCycleEndOpensTheNextCycle() {
    plant.pass("PT60S");
    plant.pass("PT2S");
    assertThat(plant.cycles("A1")).containsExactly("10:00:00 10:01:00 3", "10:01:00 10:02:00 1");
    assertThat(plant.disk.files(".arc"))
        .containsExactly(Path.of("/archives/A1/2025/06/02/A1250602100100.arc"));
  }

  @Test
  void earlyCloseOnlySplitsTheSpan() {
    plant.pass("PT25S");
    plant.historian.archives().rollover("A1");
    plant.pass("PT35S");
    assertThat(plant.cycles("A1"))
        .containsExactly("10:00:00 10:00:25 2", "10:00:25 10:01:00 1", "10:01:00 10:02:00 1");
  }

  @Test
  void ticksDuringALostConnectionAreInvalid() {
    plant.deliver(0, Status.INVALID | Status.T_INTERN, "T", null);
    plant.pass("PT21S");
    plant.deliver(0, Status.GI | Status.T_INTERN, "T", 5);
    plant.pass("PT40S");
    assertThat(plant.samples("A1"))
        .endsWith("10:00:20 T - INVALID", "10:00:40 T 5.0 GI", "10:01:00 T 5.0");
  }

  @Test
  void offsetWaitsForTheValueAndKeepsTheStamp() {
    plant.configure(
        "archives: [{id: A2, variables: [T], recording: {mode: cyclic, interval: PT20S, offset:"
            + " PT5S}}]");
    plant.sleep("PT23S");
    plant.plc("T", 2);
    plant.pass("PT3S");
    assertThat(plant.samples("A2")).endsWith("10:00:20 T 2.0");
  }

  @Test
  void crashLeavesAGapThatBeginsWithOff() {
    plant.pass("PT25S");
    plant.restart(false, "PT1M");
    plant.plc("T", 3);
    plant.pass("PT20S");
    assertThat(plant.samples("A1"))
        .endsWith("10:00:20 T 1.0", "10:00:20.001 T - OFF", "10:01:40 T 3.0");
  }

  @Test
  void cleanShutdownMarksItsGapOnce() {
    plant.pass("PT25S");
    plant.restart(true, "PT1S");
    plant.restart(false, "PT1S");
    assertThat(plant.samples("A1")).endsWith("10:00:20 T 1.0", "10:00:25 T - OFF");
  }

  @Test
  void maxSamplesClosesTheCycle() {
    plant.configure(
        "archives: [{id: A2, variables: [T, U], recording: {mode: cyclic, interval: PT10S}, cycle:"
            + " PT1M, maxSamples: 4}]");
    plant.pass("PT65S");
    assertThat(plant.cycles("A2"))
        .containsExactly(
            "10:00:00 10:00:30.001 8", "10:00:30.001 10:01:00 4", "10:01:00 10:02:00 2");
  }

  @Test
  void addingAVariableClosesTheCycleAndCostsNoTick() {
    plant.pass("PT20S");
    plant.configure(
        "archives: [{id: A1, variables: [T, U], recording: {mode: cyclic, interval: PT20S}, cycle:"
            + " PT1M}]");
    plant.plc("U", 7);
    plant.pass("PT20S");
    assertThat(plant.samples("A1")).endsWith("10:00:20 T 1.0", "10:00:40 T 1.0", "10:00:40 U 7");
    assertThat(plant.cycles("A1"))
        .containsExactly("10:00:00 10:00:20.001 2", "10:00:20.001 10:01:00 2");
  }

  @Test
  void clockSetBackOverwritesNothingAndMarksRepeatedTicks() {
    plant.pass("PT45S");
    plant.setClockBy("-PT30S");
    plant.plc("T", 2);
    plant.pass("PT45S");
    assertThat(plant.samples("A1"))
        .endsWith(
            "10:00:20 T 1.0",
            "10:00:20 T 2.0 N_SORTAB",
            "10:00:40 T 1.0",
            "10:00:40 T 2.0 N_SORTAB",
            "10:01:00 T 2.0");
    assertThat(plant.events).singleElement().asString().startsWith("clock-jump");
  }

  @Test
  void timeSkippedByAJumpForwardIsAGap() {
    plant.sleep("PT25S");
    plant.setClockBy("PT1H");
    plant.historian.housekeeping().tick();
    plant.pass("PT15S");
    assertThat(plant.samples("A1"))
        .endsWith("10:00:20 T 1.0", "10:00:25 T - OFF", "11:00:40 T 1.0");
  }

  @Test
  void clockThatWasWrongForAMomentMarksNoLaterTick() {
    plant.setClockBy("P3650D");
    plant.historian.housekeeping().tick();
    plant.pass("PT25S");
    plant.setClockBy("-P3650D");
    plant.historian.housekeeping().tick();
    plant.pass("PT20S");
    assertThat(plant.samples("A1"))
        .contains("10:00:40 T 1.0")
        .noneMatch(line -> line.contains("N_SORTAB"));
  }
}
