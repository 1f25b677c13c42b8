package org.archivar.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.archivar.core.HangingDisk;
import org.archivar.core.MemoryDisk;
import org.archivar.core.TestPlant;
import org.archivar.core.backup.Backup;
import org.archivar.core.base.Refusal;
import org.archivar.core.live.Subscription;
import org.archivar.core.model.Archive;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.ClusterRole;
import org.archivar.core.recording.Recorder;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.store.ArchiveStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The failing archive F1 stands before the archives that must not notice its failures. */
class FailureIsolationTest {
  private Runnable recorderFault = () -> {};
  private Runnable diskFault = () -> {};

  /** Each recorder runs the fault whenever it asks for its store, which nearly every step does. */
  private final Cluster cluster =
      new Cluster() {
        @Override
        public Member join(String project, Archive archive, ArchiveStore store) {
          return (context, runSince, now) -> {
            ClusterRole role =
                () -> {
                  if (archive.id().startsWith("F")) {
                    recorderFault.run();
                  }
                  return store;
                };
            Recorder recorder = new Recorder(project, archive, role, context);
            recorder.restore(runSince, now);
            return recorder;
          };
        }
      };

  private final TestPlant plant =
      new TestPlant(
          "2025-06-02T10:00:00Z",
          """
          variables: [{name: T, type: INT}]
          archives:
            - {id: F1, variables: [T], recording: {mode: change}, cycle: PT1M}
            - {id: A1, variables: [T], recording: {mode: change}, cycle: PT1M}
            - {id: C1, variables: [T], recording: {mode: cyclic, interval: PT1S}}
          """,
          64 << 20,
          any -> cluster);

  @BeforeEach
  void startWithADiskThatCanThrow() {
    plant.expectsInternalErrors = true;
    plant.diskInUse =
        disk -> {
          HangingDisk faulty = new HangingDisk(disk);
          faulty.beforeEachOperation(
              (operation, path) -> {
                if (path.startsWith("/archives/F1")) {
                  diskFault.run();
                }
              });
          return faulty;
        };
    plant.disk = new MemoryDisk();
    plant.open(Map.of());
  }

  private static Runnable thrower(boolean error) {
    return () -> {
      if (error) {
        throw new StackOverflowError("a bug");
      }
      throw new IllegalStateException("a bug");
    };
  }

  private List<String> failures(String step) {
    return plant.events.stream()
        .filter(event -> event.startsWith("internal-error: " + step))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void otherArchivesAndSubscribersGetEveryValueAndTickAndAreSynced(boolean error)
      throws InterruptedException {
    Subscription subscription = plant.historian.values().subscribe(List.of("T"));
    recorderFault = thrower(error);
    for (int value = 1; value <= 3; value++) {
      plant.sleep("PT0.5S");
      plant.plc("T", value);
      assertThat(subscription.take(0).get(0).sample().value()).isEqualTo(Value.of(value));
      plant.pass("PT0.5S");
    }
    recorderFault = () -> {};
    plant.restart(false, "PT0.1S");
    assertThat(plant.samples("A1"))
        .startsWith("10:00:00.500 T 1", "10:00:01.500 T 2", "10:00:02.500 T 3");
    assertThat(plant.samples("C1")).contains("10:00:01 T 1", "10:00:02 T 2", "10:00:03 T 3");
    assertThat(failures("recording live values")).singleElement().asString().endsWith("a bug");
    assertThat(failures("taking ticks")).hasSize(1);
    assertThat(failures("syncing the journal")).hasSize(1);
  }

  @Test
  void valueBeforeALostChangeDoesNotSeemToHold() {
    plant.plc("T", 1);
    plant.pass("PT1S");
    recorderFault =
        () -> {
          // The fault comes once, when the new value has entered the process image.
          if (Value.of(2).equals(plant.historian.values().current("T").value())) {
            recorderFault = () -> {};
            thrower(true).run();
          }
        };
    plant.plc("T", 2);
    assertThat(plant.samples("F1"))
        .containsExactly("10:00:00 T 1", "10:00:00.001 T - OFF", "10:00:01.001 T 2");
  }

  @Test
  void lastingFailureRaisesOneEventAMinuteWithItsCount() {
    recorderFault = thrower(false);
    for (int second = 0; second <= 125; second++) {
      plant.plc("T", second);
      plant.sleep("PT1S");
    }
    assertThat(failures("recording live values"))
        .hasSize(3)
        .last()
        .asString()
        .contains("failed 60 more times");
  }

  @Test
  void otherArchivesFollowAClockJump() {
    plant.plc("T", 1);
    plant.pass("PT1S");
    recorderFault = thrower(true);
    plant.setClockBy("PT1H");
    plant.historian.housekeeping().tick();
    assertThat(plant.samples("C1"))
        .endsWith("10:00:01 T 1", "10:00:01.001 T - OFF", "11:00:01 T 1");
    assertThat(failures("following a clock jump")).hasSize(1);
    assertThat(plant.historian.retention().trustsClock()).isFalse();
  }

  @Test
  void otherArchivesRecordAPoll() {
    plant.configure(
        """
        connections: [{name: plc, driver: modbus, url: "modbus://plc", pollInterval: PT1S}]
        variables: [{name: P, type: INT, connection: plc, address: "40001"}]
        archives:
          - {id: F2, variables: [P], recording: {mode: cyclic, everyPolls: 1}}
          - {id: P1, variables: [P], recording: {mode: cyclic, everyPolls: 1}}
        """);
    plant.plc("P", 5);
    recorderFault = thrower(true);
    plant.historian.input().polled("plc");
    assertThat(plant.samples("P1")).containsExactly("10:00:00 P 5");
    assertThat(failures("recording a poll")).hasSize(1);
  }

  @Test
  void otherArchivesGetTheirFiles() {
    plant.plc("T", 1);
    plant.pass("PT1S");
    plant.sleep("PT5M");
    plant.historian.housekeeping().tick();
    diskFault = thrower(true);
    plant.historian.housekeeping().checkpoint();
    assertThat(plant.cycleInfos("A1").get(0).file()).isNotNull();
    assertThat(failures("writing cycles to files")).hasSize(1);
  }

  @Test
  void otherArchivesAreMerged() throws IOException {
    plant.plc("T", 1);
    plant.historian.folders().backUp(new Backup(OutputStream.nullOutputStream()));
    plant.pass("PT1S");
    plant.sleep("PT5M");
    diskFault = thrower(true);
    plant.historian.housekeeping().merge();
    assertThat(plant.cycleInfos("A1").get(0).file()).isNotNull();
    assertThat(failures("merging")).hasSize(1);
  }

  @Test
  void otherArchivesFollowAConfigurationAndOneWithoutARecorderShowsAFault() {
    recorderFault = thrower(true);
    plant.configure(
        """
        variables: [{name: U, type: INT}]
        archives:
          - {id: F1, variables: [T, U], recording: {mode: change}}
          - {id: F2, variables: [U], recording: {mode: change}}
          - {id: A1, variables: [T, U], recording: {mode: change}}
          - {id: A2, variables: [U], recording: {mode: change}}
        """);
    plant.pass("PT1S");
    plant.plc("U", 7);
    assertThat(plant.samples("A1", "U")).containsExactly("10:00:01 U 7");
    assertThat(plant.samples("A2")).containsExactly("10:00:01 U 7");
    assertThat(failures("applying the configuration")).hasSize(2);
    assertThat(plant.historian.archives().state("F2").fault()).contains("could not be set up");
    assertThatThrownBy(() -> plant.historian.archives().start("F2", null, Map.of()))
        .isInstanceOf(Refusal.class);
    int[] slotOfU = {plant.historian.input().slot("U")};
    assertThatThrownBy(() -> plant.historian.input().confirm(new SampleBatch(0), slotOfU))
        .hasMessageContaining("archive F2 could not be set up");
  }

  @Test
  void otherArchivesAreShutDownAndClosed() {
    plant.plc("T", 1);
    plant.sleep("PT0.5S");
    plant.historian.housekeeping().tick();
    recorderFault = thrower(true);
    diskFault = thrower(true);
    assertThatThrownBy(plant.historian::close).hasMessageContaining("a bug");
    recorderFault = () -> {};
    diskFault = () -> {};
    plant.restart(false, "PT0.1S");
    assertThat(plant.samples("A1")).containsExactly("10:00:00 T 1", "10:00:00.500 T - OFF");
    assertThat(failures("shutting down")).hasSize(1);
    assertThat(failures("closing the archive")).hasSize(1);
  }

  @Test
  void plcIsNotToldThatAValueIsSafeUntilItHasSentItAgain() {
    int[] slots = {plant.historian.input().slot("T")};
    recorderFault = thrower(false);
    plant.plc("T", 1);
    recorderFault = () -> {};
    assertThatThrownBy(() -> plant.historian.input().confirm(new SampleBatch(0), slots))
        .hasMessageContaining("archive F1 has failed to record values");
    SampleBatch again = new SampleBatch(1);
    again.add(slots[0], new Sample(plant.now(), Value.of(1), Status.SPONT | Status.T_EXTERN));
    plant.historian.input().confirm(again, slots);
    plant.restart(false, "PT1S");
    assertThat(plant.samples("F1")).contains("10:00:00 T 1");
    assertThat(plant.samples("A1")).containsOnlyOnce("10:00:00 T 1");
  }
}
