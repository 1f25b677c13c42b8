package org.archivar.core.pair;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.archivar.core.HangingDisk;
import org.archivar.core.config.Section;
import org.archivar.core.sample.Value;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Holds the work of a pair at each of its disk operations in turn. Meanwhile another thread must be
 * able to deliver a value to both nodes, and to ask for their roles and states.
 */
class PairHangingDiskTest {
  private final ExecutorService plc = Executors.newSingleThreadExecutor();
  private final Set<String> hungAt = new HashSet<>();

  /** The work's own handling of failures must not hide these. */
  private final List<String> blocked = new ArrayList<>();

  private final TestPair pair =
      new TestPair(
          """
          variables: [{name: N, type: DINT}, {name: L, type: STRING}]
          archives:
            - {id: A1, variables: [N], recording: {mode: change}, cycle: PT10S}
            - {id: C1, variables: [N], cycle: PT10S, lotVariable: L, lotOnChange: true,
               recording: {mode: cyclic, interval: PT0.5S, fillGaps: all}}
          """,
          disk -> {
            HangingDisk slow = new HangingDisk(disk);
            slow.beforeEachOperation(this::hangUntilRecordingHasGoneOn);
            return slow;
          });
  private volatile Thread hanging;
  private int delivered;

  @BeforeEach
  void begin() {
    pair.plc("N", ++delivered);
    pair.plc("L", "L0");
    pair.program = () -> pair.plc("N", ++delivered);
    pair.pass(4);
    hanging = Thread.currentThread();
  }

  @AfterEach
  void endThread() {
    plc.shutdownNow();
  }

  private void hangUntilRecordingHasGoneOn(HangingDisk.Operation operation, Path path) {
    if (Thread.currentThread().equals(hanging) && blocked.isEmpty()) {
      hungAt.add(operation + " " + path);
      try {
        plc.submit(this::deliverAndRead).get(HangingDisk.PATIENCE_SECONDS, TimeUnit.SECONDS);
      } catch (InterruptedException | ExecutionException | TimeoutException e) {
        blocked.add(
            operation + " " + path + ": " + e + " at " + Arrays.toString(hanging.getStackTrace()));
      }
    }
  }

  /** L keeps its value, so that the hangs do not change what the nodes record. */
  private void deliverAndRead() {
    for (TestPair.Node node : List.of(pair.a, pair.b)) {
      if (node.up) {
        Value lot = node.plant.historian.values().current("L").value();
        if (lot != null) {
          node.plant.plc("L", lot.text());
        }
        node.pair.greet();
        assertThat(node.plant.historian.archives().state("A1").isRunning()).isTrue();
      }
    }
  }

  private void assertBothHaveEveryValue() {
    hanging = null;
    assertThat(blocked).isEmpty();
    List<String> sent = IntStream.rangeClosed(1, delivered).mapToObj(String::valueOf).toList();
    pair.program = () -> {};
    pair.pass(40);
    for (TestPair.Node node : List.of(pair.a, pair.b)) {
      assertThat(node.samples("A1").stream().map(line -> line.split(" ", -1)[2]).distinct())
          .containsAll(sent);
    }
  }

  @Test
  void recordingGoesOnWhileSendingAndReconcilingHang() {
    pair.pass(12);
    pair.plc("L", "L1");
    pair.a.command(historian -> historian.archives().rollover("A1"));
    pair.pass(12);
    assertBothHaveEveryValue();
    assertThat(hungAt)
        .anyMatch(at -> at.contains("pair.json"))
        .anyMatch(at -> at.startsWith("SYNC /reserve/A1"));
  }

  @Test
  void recordingGoesOnWhileATakeoverAndTheReturnOfTheOldLeaderHang() {
    pair.pass(11);
    pair.a.kill();
    pair.plc("L", "L1");
    pair.pass(25);
    assertThat(pair.leader()).isSameAs(pair.b);
    pair.a.start();
    pair.pass(10);
    assertBothHaveEveryValue();
    assertThat(hungAt).anyMatch(at -> at.startsWith("READ /reserve/A1"));
  }

  @Test
  void recordingGoesOnWhileAddingAndRemovingAnArchiveHang() {
    for (TestPair.Node node : List.of(pair.a, pair.b)) {
      node.plant.configure("archives: [{id: N1, variables: [N], recording: {mode: change}}]");
    }
    assertThat(hungAt)
        .anyMatch(at -> at.contains("/reserve/N1"))
        .anyMatch(at -> at.contains("N1/pair.json"));
    pair.pass(3);
    for (TestPair.Node node : List.of(pair.a, pair.b)) {
      node.plant.remove(Section.ARCHIVES, "N1");
    }
    assertBothHaveEveryValue();
  }
}
