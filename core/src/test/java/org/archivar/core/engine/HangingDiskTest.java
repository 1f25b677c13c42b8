package org.archivar.core.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.archivar.core.HangingDisk;
import org.archivar.core.MemoryDisk;
import org.archivar.core.TestPlant;
import org.archivar.core.backup.Backup;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.Section;
import org.archivar.core.live.Subscription;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Position;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds a piece of work at each of its disk operations in turn. Meanwhile another thread must be
 * able to deliver a value, take a tick, and read values and states.
 */
class HangingDiskTest {
  private static final long START = Times.parse("2025-06-02T10:00:00Z", ZoneOffset.UTC);

  private final TestPlant plant =
      new TestPlant(
          "2025-06-02T10:00:00Z",
          """
          variables: [{name: N, type: DINT}, {name: U, type: INT}]
          archives:
            - {id: A1, variables: [N], recording: {mode: change}, cycle: PT1M}
            - {id: C1, variables: [N], recording: {mode: cyclic, interval: PT0.1S}, cycle: PT1M}
            - {id: M1, variables: [U], recording: {mode: cyclic, interval: PT10S}, cycle: PT1M, retention: PT2M}
            - {id: H1, recording: {mode: aggregate, source: A1, interval: PT1M, functions: [avg]}}
          """);
  private final ExecutorService plc = Executors.newSingleThreadExecutor();
  private volatile Thread hanging;
  private int delivered;

  /**
   * Each place hangs once, or else the values that arrive meanwhile would keep a writer busy for
   * ever.
   */
  private final Set<List<Object>> places = new HashSet<>();

  /** The work's own handling of failures must not hide these. */
  private final List<String> blocked = new ArrayList<>();

  @BeforeEach
  void recordSomeMinutes() {
    plant.disk = new MemoryDisk();
    plant.diskInUse =
        disk -> {
          HangingDisk slow = new HangingDisk(disk);
          slow.beforeEachOperation(this::hangUntilRecordingHasGoneOn);
          return slow;
        };
    plant.open(Map.of());
    for (int step = 0; step < 5; step++) {
      plant.plc("N", ++delivered);
      plant.sleep("PT40S");
      plant.historian.housekeeping().tick();
      if (step == 1) {
        List.of("A1", "C1", "M1").forEach(plant.historian.archives()::fileClosed);
      } else if (step == 3) {
        plant.historian.housekeeping().checkpoint();
      }
    }
  }

  @AfterEach
  void endThread() {
    plc.shutdownNow();
  }

  private void hangUntilRecordingHasGoneOn(HangingDisk.Operation operation, Path path) {
    if (!Thread.currentThread().equals(hanging) || !blocked.isEmpty()) {
      return;
    }
    List<StackTraceElement> stack =
        Stream.of(new Throwable().getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("org.archivar"))
            .toList();
    if (places.add(List.of(path, stack))) {
      try {
        plc.submit(this::recordOneStep).get(HangingDisk.PATIENCE_SECONDS, TimeUnit.SECONDS);
      } catch (InterruptedException | ExecutionException | TimeoutException e) {
        blocked.add(operation + " " + path + ": " + e + " at " + stack);
      }
    }
  }

  private boolean recordOneStep() throws InterruptedException {
    try (Subscription subscription = plant.historian.values().subscribe(List.of("N"))) {
      plant.sleep("PT0.1S");
      plant.historian.housekeeping().tick();
      plant.plc("N", ++delivered);
      Value sent = Value.of(delivered);
      assertThat(plant.historian.values().current("N").value()).isEqualTo(sent);
      assertThat(subscription.take(0).get(0).sample().value()).isEqualTo(sent);
      assertThat(plant.historian.archives().state("C1").isRunning()).isTrue();
      return true;
    }
  }

  @FunctionalInterface
  interface Work {
    void on(TestPlant plant) throws IOException;
  }

  private static Named<Work> work(String name, Work work) {
    return Named.of(name, work);
  }

  static Stream<Named<Work>> works() {
    return Stream.of(
        work("query", plant -> plant.samples("A1")),
        work("aggregation", plant -> plant.historian.housekeeping().aggregate(60_000)),
        work("checkpoint", plant -> plant.historian.housekeeping().checkpoint()),
        work("sync", plant -> plant.historian.housekeeping().tickAndFlush()),
        work(
            "retention",
            plant -> plant.historian.retention().runDue(plant.historian.histories()::snapshot)),
        work("push into a file", plant -> plant.push("A1", "N", "2025-06-02T10:00:01Z", "-1")),
        work(
            "backup",
            plant -> plant.historian.folders().backUp(new Backup(OutputStream.nullOutputStream()))),
        work(
            "rollover",
            plant -> {
              plant.historian.archives().rollover("C1");
              plant.historian.archives().confirm("C1");
              plant.historian.archives().fileClosed("C1");
            }),
        work(
            "stop and start",
            plant -> {
              plant.historian.archives().stop("M1");
              plant.historian.archives().start("M1", "L1", Map.of());
              plant.historian.archives().confirm("M1");
            }),
        work(
            "configuration",
            plant ->
                plant.configure(
                    """
                    archives:
                      - {id: M1, variables: [U, N], recording: {mode: change}, folder: /other}
                      - {id: M2, variables: [N], recording: {mode: change}}
                    """)),
        work(
            "removal and purge",
            plant -> {
              plant.remove(Section.ARCHIVES, "M1");
              plant.historian.folders().purge("M1", null, () -> {});
            }));
  }

  private void whileEachOperationHangs(Work work) throws IOException {
    hanging = Thread.currentThread();
    work.on(plant);
    hanging = null;
    assertThat(blocked).isEmpty();
    assertThat(places).isNotEmpty();
  }

  /** The values of the archive that the PLC has delivered, without gap markers and pushed ones. */
  private List<Long> stored(String archive, Function<Sample, Long> field) throws IOException {
    List<Long> fields = new ArrayList<>();
    plant
        .historian
        .histories()
        .history(archive)
        .select(Selection.ALL)
        .read(
            Position.START,
            Long.MAX_VALUE,
            (series, samples, row) -> {
              if (!samples.isAbsent(row) && samples.bits(row) > 0) {
                fields.add(field.apply(samples.get(row)));
              }
            });
    return fields;
  }

  @ParameterizedTest
  @MethodSource("works")
  void recordingGoesOnWhileWorkHangsAndNothingIsLost(Work work) throws IOException {
    whileEachOperationHangs(work);
    assertThatNothingIsLost();
  }

  @Test
  void recordingGoesOnWhileAMergeHangsAndNothingIsLost() throws IOException {
    // A backup spills the memory, and a cycle that has then been quiet for a while is merged.
    plant.historian.folders().backUp(new Backup(OutputStream.nullOutputStream()));
    plant.historian.housekeeping().checkpoint();
    plant.sleep("PT40S");
    whileEachOperationHangs(any -> plant.historian.housekeeping().merge());
    assertThatNothingIsLost();
  }

  private void assertThatNothingIsLost() throws IOException {
    long end = plant.now();
    plant.historian.housekeeping().flush();
    plant.restart(false, "PT0.05S");
    assertThat(stored("A1", sample -> sample.value().bits()))
        .isEqualTo(LongStream.rangeClosed(1, delivered).boxed().toList());
    assertThat(stored("C1", Sample::time))
        .isEqualTo(
            LongStream.iterate(START + 100, tick -> tick <= end, tick -> tick + 100)
                .boxed()
                .toList());
  }

  @Test
  void ticksOfATimeThatIsAlreadyInAFileDoNotReadItUnderTheLock() throws IOException {
    plant.setClockBy("-PT3M");
    whileEachOperationHangs(
        any -> {
          plant.historian.housekeeping().tick();
          plant.sleep("PT0.2S");
          plant.historian.housekeeping().tick();
          plant.world.runTasks();
          plant.historian.housekeeping().flush();
        });
  }
}
