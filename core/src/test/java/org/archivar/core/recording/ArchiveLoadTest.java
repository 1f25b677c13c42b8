package org.archivar.core.recording;

import static org.assertj.core.api.Assertions.assertThat;

import org.archivar.core.TestPlant;
import org.junit.jupiter.api.Test;

class ArchiveLoadTest {
  private final TestPlant plant =
      TestPlant.withArchive("recording: {mode: cyclic, interval: PT20S}, cycle: PT1H");

  private ArchiveLoad load() {
    return plant.historian.archives().loads().get(0);
  }

  @Test
  void lateTimerShowsAsLagAndMissesNoTick() {
    plant.pass("PT0S");
    plant.pass("PT47S");
    assertThat(load().lag()).isEqualTo(27_000);
    assertThat(load().missedTicks()).isZero();
    plant.pass("PT13S");
    assertThat(load().lag()).isZero();
  }

  @Test
  void ticksOfADowntimeAndOfAJumpOfTheClockAreMissed() {
    plant.pass("PT10S");
    plant.restart(true, "PT1M");
    assertThat(load().missedTicks()).isEqualTo(3);
    plant.setClockBy("PT10M");
    plant.pass("PT1S");
    assertThat(load().missedTicks()).isEqualTo(33);
  }

  @Test
  void samplesAreQueuedUntilTheirCycleHasItsFile() {
    plant.pass("PT50S");
    assertThat(load().queuedSamples()).isEqualTo(3);
    plant.historian.archives().stop("A1");
    plant.pass("PT1M");
    plant.pass("PT2S");
    assertThat(load().queuedSamples()).isZero();
  }
}
