package org.archivar.core.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.archivar.core.TestPlant;
import org.archivar.core.sample.Status;
import org.junit.jupiter.api.Test;

class ChangeRecordingTest {
  private final TestPlant plant = TestPlant.withArchive("recording: {mode: change}");

  @Test
  void everyChangeIsKeptHoweverQuickAndNothingElse() {
    plant.plc("T", 0, "T", 1, "T", 0, "T", 0, "U", 9);
    plant.sleep("PT1S");
    plant.plc("T", 0);
    plant.deliver(1, Status.SPONT | Status.T_EXTERN | Status.UNCERTAIN, "T", 0);
    assertThat(plant.samples("A1"))
        .containsExactly(
            "10:00:00 T 0.0", "10:00:00 T 1.0", "10:00:00 T 0.0", "10:00:01.001 T 0.0 UNCERTAIN");
  }

  @Test
  void onTimestampKeepsARepeatedValueAndIgnoreInitialDropsTheFirst() {
    plant.configure(
        "archives: [{id: A2, variables: [T], recording: {mode: change, onTimestamp: true,"
            + " ignoreInitial: true}}]");
    plant.deliver(0, Status.GI | Status.T_INTERN, "T", 1);
    plant.sleep("PT1S");
    plant.plc("T", 1);
    assertThat(plant.samples("A2")).containsExactly("10:00:01 T 1.0");
    assertThat(plant.samples("A1")).containsExactly("10:00:00 T 1.0 GI");
  }

  @Test
  void changeFromASlowClockNeverSortsBeforeTheValueThatItReplaces() {
    plant.deliver(0, Status.GI | Status.T_INTERN, "T", 1);
    plant.sleep("PT1S");
    plant.deliver(-3000, Status.SPONT | Status.T_EXTERN, "T", 2);
    plant.deliver(-2000, Status.SPONT | Status.T_EXTERN, "T", 1);
    assertThat(plant.samples("A1"))
        .containsExactly("10:00:00 T 1.0 GI", "10:00:00.001 T 2.0", "10:00:00.002 T 1.0");
  }

  @Test
  void gapNeverSortsBeforeTheLastValueOfAFastClock() {
    plant.deliver(5000, Status.SPONT | Status.T_EXTERN, "T", 1);
    plant.deliver(0, Status.INVALID | Status.T_INTERN, "T", null);
    assertThat(plant.samples("A1")).containsExactly("10:00:05 T 1.0", "10:00:05 T - INVALID");
  }

  @Test
  void changeStillOnItsWayAtTheStopIsKept() {
    plant.plc("T", 1);
    plant.sleep("PT1S");
    plant.historian.archives().stop("A1");
    plant.sleep("PT0.05S");
    plant.deliver(-80, Status.SPONT | Status.T_EXTERN, "T", 2);
    plant.plc("T", 3);
    assertThat(plant.samples("A1"))
        .containsExactly("10:00:00 T 1.0", "10:00:00.970 T 2.0", "10:00:01 T - OFF");
  }

  @Test
  void gapOfAQuietArchiveBeginsShortlyBeforeTheCrash() {
    plant.plc("T", 1);
    plant.pass("PT10M");
    plant.restart(false, "PT1M");
    assertThat(plant.samples("A1")).containsExactly("10:00:00 T 1.0", "10:10:00.001 T - OFF");
  }

  @Test
  void changesThatACoarsePlcClockStampsAlikeAreAllKept() {
    Stream.of(1, 0, 1).forEach(value -> plant.plc("T", value));
    assertThat(plant.samples("A1"))
        .containsExactly("10:00:00 T 1.0", "10:00:00 T 0.0", "10:00:00 T 1.0");
  }

  @Test
  void afterAClockSetBackTheHistoryEndsOnThePresentValue() {
    plant.sleep("PT30S");
    plant.plc("T", 5);
    plant.setClockBy("-PT20S");
    // Stamped before the jump, and delivered after it.
    plant.deliver(20_000, Status.SPONT | Status.T_INTERN, "T", 7);
    plant.pass("PT21S");
    assertThat(plant.samples("A1"))
        .containsExactly(
            "10:00:10 T 5.0 N_SORTAB",
            "10:00:10.001 T 7.0 N_SORTAB",
            "10:00:30 T 5.0",
            "10:00:31 T 7.0");
  }
}
