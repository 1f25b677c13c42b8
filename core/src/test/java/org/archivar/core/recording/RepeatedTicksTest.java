package org.archivar.core.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.archivar.core.TestPlant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The clock is set back into a cycle that is in its file already. */
class RepeatedTicksTest {
  private final TestPlant plant =
      TestPlant.withArchive("recording: {mode: cyclic, interval: PT10S}, cycle: PT1M");

  /** The first cycle has the ticks of 10:00:10, :20 and :50. The archive was stopped in between. */
  @BeforeEach
  void recordAMinuteWithAGapAndSetTheClockBack() {
    plant.plc("T", 1);
    plant.pass("PT25S");
    plant.historian.archives().stop("A1");
    plant.pass("PT20S");
    plant.historian.archives().start("A1", null, Map.of());
    plant.pass("PT20S");
    plant.pass("PT20S");
    assertThat(plant.cycleInfos("A1"))
        .filteredOn(cycle -> !cycle.open())
        .isNotEmpty()
        .allMatch(cycle -> cycle.file() != null);
    plant.plc("T", 2);
    plant.setClockBy("-PT70S");
    plant.historian.housekeeping().tick();
  }

  private List<String> secondPass() {
    return plant.samples("A1").stream()
        .filter(line -> line.startsWith("10:00") && line.contains(" 2.0"))
        .toList();
  }

  private void assertOnlyTicksThatWereTakenBeforeAreMarked() {
    assertThat(secondPass())
        .containsExactly(
            "10:00:20 T 2.0 N_SORTAB",
            "10:00:30 T 2.0",
            "10:00:40 T 2.0",
            "10:00:50 T 2.0 N_SORTAB");
  }

  @Test
  void backgroundTaskMarksOnlyTheTicksThatTheFileHas() {
    plant.sleep("PT36S");
    plant.historian.housekeeping().tick();
    assertThat(secondPass()).doesNotContain("10:00:20 T 2.0", "10:00:20 T 2.0 N_SORTAB");
    plant.pass("PT0S");
    assertOnlyTicksThatWereTakenBeforeAreMarked();
  }

  @Test
  void hysteresisDropsNoTickWhoseStatusDiffersFromTheOneBefore() {
    plant.configure(
        "archives: [{id: A1, variables: [{name: T, hysteresis: {absolute: 5}}], recording: {mode:"
            + " cyclic, interval: PT10S}, cycle: PT1M}]");
    plant.pass("PT36S");
    assertThat(secondPass())
        .contains("10:00:20 T 2.0 N_SORTAB", "10:00:30 T 2.0", "10:00:50 T 2.0 N_SORTAB");
  }

  @Test
  void shutdownStoresTheTicksThatStillWaitForTheirTask() {
    plant.sleep("PT36S");
    plant.restart(true, "PT1S");
    assertOnlyTicksThatWereTakenBeforeAreMarked();
  }

  @Test
  void crashMarksAGapWhereTheWaitingTicksBegin() {
    plant.sleep("PT36S");
    plant.historian.housekeeping().tick();
    plant.historian.housekeeping().flush();
    plant.restart(false, "PT1S");
    assertThat(plant.samples("A1"))
        .anyMatch(line -> line.startsWith("10:00:20 ") && line.contains("OFF"));
  }

  @Test
  void crashAfterTheTaskLosesNoTickAndMarksTheGapBehindThem() {
    plant.pass("PT36S");
    plant.restart(false, "PT1S");
    assertOnlyTicksThatWereTakenBeforeAreMarked();
    assertThat(plant.samples("A1")).noneMatch(line -> line.matches("10:00:[2-5]0 .*OFF.*"));
  }

  @Test
  void confirmationCoversTheWaitingTicks() {
    plant.sleep("PT36S");
    plant.historian.housekeeping().tick();
    plant.historian.archives().confirm("A1");
    plant.restart(false, "PT1S");
    assertOnlyTicksThatWereTakenBeforeAreMarked();
  }

  @Test
  void waitingTicksOutliveAChangeOfTheSettings() {
    plant.sleep("PT36S");
    plant.historian.housekeeping().tick();
    plant.configure("archives: [{id: A1, variables: [U, T], recording: {mode: manual}}]");
    plant.restart(true, "PT1S");
    assertOnlyTicksThatWereTakenBeforeAreMarked();
  }
}
