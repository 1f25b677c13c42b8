package org.archivar.core.replication;

import static org.archivar.core.TestPlant.io;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.archivar.core.TestPlant;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.time.Times;
import org.archivar.core.store.ArchiveStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutboxTest {
  private static final String KEYS = "cycle: PT1H, recording: {mode: change}, start: manual";

  private TestPlant plant = TestPlant.withArchive(KEYS);
  private final TestPlant centre = TestPlant.withArchive(KEYS);
  private Outbox outbox;
  private boolean away;
  private int sent;

  private final Receiver receiver =
      new Receiver() {
        @Override
        public void take(TransferBatch batch) throws IOException {
          if (away) {
            throw new IOException("away");
          }
          ByteWriter wire = new ByteWriter();
          batch.write(wire);
          sent += batch.records().stream().mapToInt(SeriesRecords::size).sum();
          new StoreMerger(store(centre))
              .take(TransferBatch.read(new ByteReader(wire.toArray())), false);
        }

        @Override
        public void confirm(boolean complete) {
          store(centre).sync();
        }
      };

  private static ArchiveStore store(TestPlant of) {
    return of.historian.histories().snapshot().store("A1");
  }

  private void open() {
    outbox = io(() -> new Outbox(store(plant), "centre", true));
  }

  private void send() {
    assertThat(io(() -> outbox.send(receiver, () -> true))).isTrue();
  }

  private void assertAgree() {
    assertThat(centre.samples("A1")).isNotEmpty().isEqualTo(plant.samples("A1"));
    assertThat(centre.lots("")).isEqualTo(plant.lots(""));
    assertThat(cyclesWithSamples(centre)).isEqualTo(cyclesWithSamples(plant));
  }

  private static List<String> cyclesWithSamples(TestPlant of) {
    return of.cycles("A1").stream().filter(cycle -> !cycle.endsWith(" 0")).toList();
  }

  @Test
  void newReceiverGetsTheHistoryAndThenEachSampleOnce() {
    plant.push("A1", "T", "2025-06-01T08:00:00Z", "1", "T", "2025-06-02T09:00:00Z", "2");
    open();
    send();
    plant.push("A1", "T", "2025-06-02T09:30:00Z", "3", "T", "2025-01-01T00:00:00Z", "4");
    send();
    send();
    assertAgree();
    assertThat(sent).isEqualTo(4);
  }

  @Test
  void variableWithSeveralSeriesSendsEachOnce() {
    open();
    send();
    plant.push("A1", "T", "2025-06-02T09:30:00Z", "3");
    plant.correct(
        "A1", "{action: change, variable: T, time: '2025-06-02T09:30:00Z', was: 3, value: 2}");
    send();
    assertAgree();
    // The sample, what was put in for it, and the edit.
    assertThat(sent).isEqualTo(3);
  }

  @Test
  void runWithinAMillisecondStaysWholeThoughItIsSentInPieces() {
    open();
    plant.historian.archives().start("A1", "L1", Map.of());
    plant.pass("PT1S");
    for (int value : new int[] {0, 1, 0}) {
      plant.plc("T", value);
      send();
    }
    plant.correct(
        "A1", "{action: change, variable: T, time: '2025-06-02T10:00:01Z', was: 1, value: 2}");
    plant.pass("PT1S");
    plant.historian.archives().stop("A1");
    send();
    outbox.addressTo("one");
    outbox.addressTo("another");
    send();
    assertAgree();
    assertThat(centre.samples("A1"))
        .containsSubsequence("10:00:01 T 0.0", "10:00:01 T 2.0 MAN_VAL", "10:00:01 T 0.0");
  }

  @Test
  void retentionWaitsForAReceiverThatIsAway() {
    plant = TestPlant.withArchive(KEYS + ", retention: PT2H");
    open();
    send();
    away = true;
    plant.push("A1", "T", "2025-06-02T09:30:00Z", "3");
    assertThatThrownBy(this::send).hasMessageContaining("away");
    plant.pass("PT5H");
    plant.restart(false, "PT1H");
    plant.pass("PT1M");
    open();
    plant.pass("PT1M");
    away = false;
    send();
    assertAgree();
    plant.pass("PT1M");
    assertThat(plant.samples("A1")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void outagesAndPowerCutsLoseAndDoubleNothing(long seed) {
    Random random = new Random(seed);
    open();
    plant.historian.archives().start("A1", "first", Map.of());
    for (int step = 0; step < 300; step++) {
      switch (random.nextInt(12)) {
        case 0 -> away = !away;
        case 1 -> {
          plant.restart(false, "PT1S");
          open();
        }
        case 2 ->
            plant.push(
                "A1", "T", Times.format(plant.now() - random.nextInt(20_000_000)), "" + step);
        case 3 -> {
          plant.historian.archives().stop("A1");
          plant.historian.archives().start("A1", "L" + step, Map.of());
          plant.historian.archives().confirm("A1");
        }
        case 4, 5 -> plant.pass("PT" + random.nextInt(900) + "S");
        case 6, 7, 8 -> plant.plc("T", random.nextInt(3));
        default -> {
          try {
            outbox.send(receiver, random::nextBoolean);
          } catch (IOException e) {
            assertThat(away).isTrue();
          }
        }
      }
    }
    away = false;
    send();
    assertAgree();
  }

  @Test
  void correctionsMadeOnBothSidesBothStand() {
    open();
    centre.push("A1", "T", "2025-06-02T09:00:00Z", "2", "T", "2025-06-02T09:00:00Z", "1");
    plant.push(
        "A1",
        "T",
        "2025-06-02T09:00:00Z",
        "1",
        "T",
        "2025-06-02T09:00:00Z",
        "2",
        "T",
        "2025-06-02T09:00:00Z",
        "3");
    plant.correct("A1", "{action: delete, variable: T, time: '2025-06-02T09:00:00Z', was: 1}");
    centre.correct("A1", "{action: delete, variable: T, time: '2025-06-02T09:00:00Z', was: 2}");
    send();
    assertThat(centre.samples("A1")).containsExactly("09:00:00 T 3.0");
  }
}
