package org.archivar.core.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.archivar.core.MemoryDisk;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.CONCURRENT)
class StoreFaultTest {
  private static final int STEPS = 45;

  /**
   * Rollovers, late samples and spills, and then enough spills of one cycle to have its parts
   * compacted.
   */
  private static void scenario(StoreRig rig, int seed) throws IOException {
    rig.open();
    for (int step = 0; step < STEPS; step++) {
      rig.step();
    }
    rig.now = (rig.now / 60_000 + 2) * 60_000;
    for (int spill = 0; seed == 1 && spill < 18; spill++) {
      rig.push(rig.rows(false));
      rig.store.maintenance().mergeIfDue(rig.now);
    }
    for (int pause = 0; pause < 3; pause++) {
      rig.now += 60_000;
      rig.store.maintenance().checkpointIfDue(rig.now);
      rig.store.maintenance().mergeIfDue(rig.now);
    }
  }

  private static StoreRig rig(int seed) {
    return new StoreRig(new MemoryDisk(), seed, seed % 2 == 1 ? 1 : 1 << 20);
  }

  private static int operations(int seed) throws IOException {
    StoreRig rig = rig(seed);
    scenario(rig, seed);
    assertThat(rig.disk.files(".arc")).hasSizeGreaterThan(3);
    return rig.disk.operations();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void crashAtEveryWriteSyncAndRenameLosesNothingConfirmed(int seed) throws IOException {
    for (int operation = 1, all = operations(seed); operation <= all; operation++) {
      Random luck = new Random(operation);
      for (String kind : List.of("power cut", "torn power cut", "kill")) {
        StoreRig rig = rig(seed);
        rig.disk.crashAt(operation);
        assertThatThrownBy(() -> scenario(rig, seed)).isInstanceOf(MemoryDisk.Crash.class);
        rig.disk =
            kind.equals("kill")
                ? rig.disk
                : rig.disk.afterPowerCut(kind.startsWith("torn") ? luck : null);
        crashAgainWhileRecovering(rig, luck);
        rig.open().assertNothingConfirmedIsLost();
        // What a restart has shown is as good as confirmed.
        rig.push(rig.rows(true));
        rig.disk = rig.disk.afterPowerCut(luck);
        rig.open().store.maintenance().fileAll(Times.END);
        rig.assertAgreesWithModel();
      }
    }
  }

  private static void crashAgainWhileRecovering(StoreRig rig, Random luck) throws IOException {
    rig.disk.crashAt(rig.disk.operations() + 1 + luck.nextInt(40));
    try {
      rig.open();
    } catch (MemoryDisk.Crash again) {
      rig.disk = luck.nextBoolean() ? rig.disk : rig.disk.afterPowerCut(luck);
    }
    rig.disk.crashAt(Integer.MAX_VALUE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void diskThatFailsForAWhileAtAnyMomentLosesNothingAndRecoversByItself(int seed)
      throws IOException {
    for (int operation = 1, all = operations(seed); operation <= all; operation++) {
      for (int lasting : new int[] {1, 25}) {
        StoreRig rig = rig(seed);
        rig.disk.fail(operation, operation + lasting);
        scenario(rig, seed);
        rig.assertAgreesWithModel();
        MemoryDisk cut = rig.disk.afterPowerCut(new Random(operation));
        rig.disk.fail(0, 0);
        for (int pause = 0; pause < 2; pause++) {
          rig.now += 60_000;
          rig.store.maintenance().checkpointIfDue(rig.now);
          rig.store.maintenance().mergeIfDue(rig.now);
        }
        assertThat(rig.store.fault()).as("operation %d", operation).isEmpty();
        rig.store.sync();
        rig.disk = rig.disk.afterPowerCut(null);
        rig.open().assertAgreesWithModel();
        rig.disk = cut;
        rig.open().assertNothingConfirmedIsLost();
      }
    }
  }

  @Test
  void cycleGetsItsFileWhicheverStepOfItsFirstCheckpointFailed() throws IOException {
    for (int step = 1; ; step++) {
      StoreRig rig = rig(2).open();
      // With a receiver, a checkpoint syncs the journal before it writes any file.
      rig.store.changes().addReceiver("partner");
      rig.record(rig.rows(false));
      int failing = rig.disk.operations() + step;
      rig.disk.fail(failing, failing + 1);
      rig.store.maintenance().fileIfQuick(Times.END);
      if (rig.disk.operations() < failing) {
        assertThat(step).isGreaterThan(10);
        return;
      }
      rig.store.maintenance().fileAll(Times.END);
      assertThat(rig.disk.files(".arc")).as("step %d", step).hasSize(1);
      assertThat(rig.disk.files(".part")).isEmpty();
      rig.assertAgreesWithModel();
    }
  }

  @Test
  void fullDiskRefusesPushesBuffersLiveSamplesAndMarksWhatOverflows() {
    TestPlant plant =
        new TestPlant(
            "2025-06-02T10:00:00Z",
            "variables: [{name: T, type: INT}]\n"
                + "archives: [{id: A1, variables: [T], recording: {mode: cyclic, interval: PT1S}}]",
            500);
    plant.plc("T", 1);
    plant.disk.fail(0, Integer.MAX_VALUE);
    IntStream.range(0, 300).forEach(second -> plant.pass("PT1S"));
    assertThat(plant.historian.archives().state("A1").fault()).contains("No space left");
    assertThatThrownBy(() -> plant.push("A1", "T", "2025-06-02T09:00:00Z", "1"))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal -> assertThat(refusal.reason()).isEqualTo(Refusal.Reason.STORAGE));
    plant.disk.fail(0, 0);
    IntStream.range(0, 10).forEach(second -> plant.pass("PT1S"));
    plant.restart(false, "PT0S");

    List<String> samples = plant.samples("A1");
    int buffered =
        IntStream.range(0, samples.size())
            .filter(i -> samples.get(i).endsWith("OFF"))
            .findFirst()
            .orElseThrow();
    assertThat(buffered).isBetween(50, 290);
    assertThat(samples.get(buffered))
        .isEqualTo(samples.get(buffered - 1).substring(0, 8) + ".001 T - OFF");
    assertThat(samples).contains("10:05:10 T 1");
    assertThat(plant.events)
        .map(event -> event.substring(0, event.indexOf(':')))
        .containsExactly("disk-failing", "overflow", "disk-recovered", "overflow-ended");
    // Ticks from 10:00:00 to 10:05:10; two of the samples are gap markers.
    assertThat(plant.events.get(3))
        .contains(" " + (311 - (samples.size() - 2)) + " samples were lost");
  }
}
