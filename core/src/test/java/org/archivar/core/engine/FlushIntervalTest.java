package org.archivar.core.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.HangingDisk;
import org.archivar.core.TestPlant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The test is the scheduler: it calls {@link Housekeeping#tickAndFlush} when that asks for it. */
class FlushIntervalTest {
  private final TestPlant plant = TestPlant.withArchive("recording: {mode: change}");
  private long nextCall;
  private long longestPause;
  private int syncs;
  private int delivered;

  /** When each value was delivered that no sync has followed. */
  private final List<Long> unsynced = new ArrayList<>();

  private long longestUnsynced;

  private void start(String interval) {
    plant.diskInUse =
        disk -> {
          HangingDisk observed = new HangingDisk(disk);
          observed.beforeEachOperation(
              (operation, path) -> {
                if (operation == HangingDisk.Operation.SYNC) {
                  syncs++;
                  unsynced.clear();
                }
              });
          return observed;
        };
    plant.restart(true, "PT0S");
    plant.configure("flushInterval: " + interval);
    syncs = 0;
  }

  /** Lets time pass, with a new value every 20 ms. */
  private void record(Duration duration) {
    for (long millis = 0; millis < duration.toMillis(); millis++) {
      if (millis % 20 == 0) {
        unsynced.add(plant.elapsed());
        plant.plc("T", ++delivered);
      }
      if (plant.elapsed() >= nextCall) {
        long pause = plant.historian.housekeeping().tickAndFlush();
        longestPause = Math.max(longestPause, pause);
        nextCall = plant.elapsed() + pause;
      }
      if (!unsynced.isEmpty()) {
        longestUnsynced = Math.max(longestUnsynced, plant.elapsed() + 1 - unsynced.get(0));
      }
      plant.sleep("PT0.001S");
    }
  }

  @ParameterizedTest
  @CsvSource({"PT0.1S, 599", "PT1S, 59", "PT1.5S, 39", "PT10S, 5", "PT10M, 0"})
  void journalIsSyncedEveryHalfIntervalAndNoMoreOften(Duration interval, int expectedSyncs) {
    start(interval.toString());
    record(Duration.ofSeconds(30));
    assertThat(syncs).isEqualTo(expectedSyncs);
    assertThat(longestUnsynced).isLessThanOrEqualTo(interval.toMillis() / 2 + 1);
    assertThat(longestPause).isBetween(1L, 500L);
  }

  @Test
  void intervalOfZeroSyncsEveryBatchBeforeTheCallReturns() {
    start("PT0S");
    record(Duration.ofSeconds(1));
    assertThat(syncs).isEqualTo(delivered);
    assertThat(longestUnsynced).isZero();
  }

  @Test
  void shorterIntervalAppliesAtOnceAlthoughTheSchedulerStillSleeps() {
    start("PT10M");
    record(Duration.ofMillis(1_020));
    plant.configure("flushInterval: PT0.1S");
    longestUnsynced = 0;
    record(Duration.ofSeconds(2));
    assertThat(longestUnsynced).isLessThanOrEqualTo(51);
  }

  @Test
  void longerIntervalAppliesAtOnce() {
    start("PT0.1S");
    record(Duration.ofSeconds(1));
    plant.configure("flushInterval: PT10M");
    syncs = 0;
    record(Duration.ofSeconds(5));
    assertThat(syncs).isZero();
  }

  @Test
  void clockThatIsSetBackDelaysNoSync() {
    start("PT10S");
    record(Duration.ofSeconds(1));
    plant.setClockBy("-PT1H");
    record(Duration.ofSeconds(10));
    assertThat(syncs).isEqualTo(2);
  }

  @Test
  void runThatBeginsWithTheServerIsDurableAtOnce() {
    start("PT10M");
    plant.historian.archives().stop("A1");
    plant.restart(true, "PT1S");
    Long since = plant.historian.archives().state("A1").since();
    plant.restart(false, "PT1S");
    assertThat(plant.historian.archives().state("A1").since()).isNotNull().isEqualTo(since);
  }

  @Test
  void ticksAreTakenBetweenSyncs() {
    start("PT10M");
    plant.configure(
        "archives: [{id: C1, variables: [U], recording: {mode: cyclic, interval: PT1S}}]");
    for (long waited = 0; waited < 10_000; waited = plant.elapsed()) {
      plant.sleep(Duration.ofMillis(plant.historian.housekeeping().tickAndFlush()).toString());
    }
    assertThat(plant.historian.archives().loads().get(1).queuedSamples()).isEqualTo(10);
  }

  @Test
  void powerCutWithALongIntervalLeavesAGapThatBeginsRightAfterTheLastSyncedSample() {
    start("PT20S");
    record(Duration.ofSeconds(19));
    plant.restart(false, "PT1M");
    assertThat(plant.samples("A1")).endsWith("10:00:10 T 501.0", "10:00:10.001 T - OFF");
  }
}
