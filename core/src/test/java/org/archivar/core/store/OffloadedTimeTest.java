package org.archivar.core.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.history.Revision;
import org.archivar.core.history.Tiers;
import org.archivar.core.importing.ImportCheck;
import org.archivar.core.importing.ImportLoader;
import org.archivar.core.importing.ImportOptions;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens in and beside time that has left the store. */
class OffloadedTimeTest {
  private final MemoryTier database = new MemoryTier();
  private TestPlant plant;
  private ArchiveStore store;
  @TempDir Path folder;

  private void open(String mode) {
    plant = TestPlant.withArchive("cycle: PT1H, recording: {mode: " + mode + "}");
    store = plant.historian.histories().snapshot().store("A1");
    store.expiry().offloadTo(database);
  }

  private static long at(String clock) {
    return Times.parse("2025-06-02T" + clock + ":00Z", ZoneOffset.UTC);
  }

  private void push(String clock, int value) {
    plant.push("A1", "T", Times.format(at(clock)), Integer.toString(value));
  }

  private void offload() throws IOException {
    database.takeFrom(store, plant.now());
  }

  private List<String> spans() throws IOException {
    return Tiers.withOffload(store, null).cycles(Span.ALL, 99, plant.now()).stream()
        .map(
            cycle ->
                TestPlant.clock(cycle.span().start()).substring(0, 5)
                    + "-"
                    + TestPlant.clock(cycle.span().end()).substring(0, 5))
        .toList();
  }

  private Series series() {
    return plant.historian.configuration().variable("T").series();
  }

  private SampleBatch batch(String clock) {
    SampleBatch batch = new SampleBatch(1);
    batch.add(
        store.appender().number(series()),
        new Sample(
            at(clock), plant.historian.configuration().variable("T").parse("1"), Status.SPONT));
    return batch;
  }

  /** The store alone after a power cut, not yet told of its database. */
  private void reopen() throws IOException {
    store.sync();
    store =
        new ArchiveStore(
            new Storage(
                plant.disk.afterPowerCut(null), (severity, kind, source, message) -> {}, 64 << 20),
            Path.of("/archives/A1"),
            new ArchiveProfile(
                "A1", plant.historian.configuration().archive("A1").cycles().calendar()));
  }

  private void load(String rows) throws IOException {
    Path staged = folder.resolve("staged");
    new ImportCheck(
            plant.historian.ingest(),
            "A1",
            new ImportOptions(
                null, false, false, "lot", List.of(), List.of(), null, null, null, null, null, null,
                null))
        .read(Files.write(folder.resolve("file"), ("time,T,lot\n" + rows).getBytes(UTF_8)), staged);
    try (ImportLoader loader = new ImportLoader(plant.historian.ingest(), "A1", staged)) {
      loader.storeAll();
    }
  }

  /** Leaves 10:00 to 10:20 with one sample, and the clock at 10:25. */
  private void offloadAShortCycle() throws IOException {
    plant.sleep("PT20M");
    push("10:10", 1);
    plant.historian.archives().rollover("A1");
    plant.sleep("PT5M");
    offload();
  }

  @Test
  void newCycleBeginsWhereTheOffloadedOneEnds() throws IOException {
    open("manual");
    offloadAShortCycle();
    push("10:25", 2);
    plant.sleep("PT1H");
    offload();
    assertThat(plant.samples("A1")).containsExactly("10:10:00 T 1.0", "10:25:00 T 2.0");
    assertThat(spans()).containsExactly("10:00-10:20", "10:20-11:00");
  }

  @Test
  void newCycleBeginsWhereTheExpiredOneEndsAlsoAfterARestart() throws IOException {
    open("manual");
    store.expiry().offloadTo(null);
    offloadAShortCycle();
    reopen();
    store.pushes().push(batch("10:25"));
    assertThat(spans()).containsExactly("10:20-11:00");
  }

  @Test
  void lateSampleBetweenOffloadedCyclesOverlapsNeither() throws IOException {
    open("manual");
    offloadAShortCycle();
    plant.sleep("PT3H");
    push("12:30", 4);
    offload();
    push("10:40", 2);
    offload();
    push("11:30", 3);
    offload();
    assertThat(spans()).containsExactly("10:00-10:20", "10:20-11:00", "11:00-12:00", "12:00-13:00");
    assertThat(plant.samples("A1")).hasSize(4);
  }

  @Test
  void importWithLotsJoinsTheOffloadedCycleAndMayBeRepeated() throws IOException {
    open("manual");
    offloadAShortCycle();
    for (int round = 0; round < 2; round++) {
      load("2025-06-02T10:05:00Z,5,L1\n2025-06-02T10:15:00Z,6,L1\n");
      offload();
      assertThat(plant.samples("A1"))
          .containsExactly("10:05:00 T 5.0", "10:10:00 T 1.0", "10:15:00 T 6.0");
      assertThat(database.lots(Span.ALL)).extracting(Lot::name).containsExactly("L1");
    }
  }

  @Test
  void importWithLotsChangesNothingWhileTheDatabaseIsAway() throws IOException {
    open("manual");
    offloadAShortCycle();
    database.away = true;
    assertThatThrownBy(() -> load("2025-06-02T10:05:00Z,5,L1\n")).hasMessageContaining("is away");
    assertThat(store.reader().firstCycle(Span.ALL)).isNull();
  }

  @Test
  void lotThatEndsInOffloadedTimeJoinsItsCycle() throws IOException {
    open("manual");
    plant.historian.archives().stop("A1");
    plant.historian.archives().start("A1", "L1", Map.of());
    offloadAShortCycle();
    plant.setClockBy("-PT10M");
    plant.historian.housekeeping().tick();
    plant.historian.archives().setLotAttributes("A1", Map.of("order", "7"));
    plant.historian.archives().stop("A1");
    plant.world.runTasks();
    plant.sleep("PT1H");
    offload();
    assertThat(plant.samples("A1")).contains("10:10:00 T 1.0");
    assertThat(database.lots(Span.ALL))
        .singleElement()
        .matches(lot -> !lot.isRunning() && lot.attributes().containsKey("order"));
  }

  @Test
  void figureForExpiredTimeBeginsNoCycle() throws IOException {
    open("manual");
    store.expiry().offloadTo(null);
    offloadAShortCycle();
    Revision.apply(store, revision -> revision.record(series(), batch("10:00").samples().get(0)));
    assertThat(spans()).isEmpty();
  }

  @Test
  void pushThatIsRepeatedAfterARestartDoublesNothingOffloaded() throws IOException {
    open("manual");
    offloadAShortCycle();
    reopen();
    store.expiry().offloadTo(database);
    assertThat(store.pushes().push(batch("10:10"))).isZero();
  }

  @Test
  void offloadedTimeIsRefusedUntilTheStoreKnowsItsDatabase() throws IOException {
    open("manual");
    offloadAShortCycle();
    reopen();
    assertThatThrownBy(() -> store.pushes().push(batch("10:15")))
        .hasMessageContaining("cannot be fetched");
  }

  /** Leaves the hour from 10:00 with one change, and the clock at 11:01. */
  private void offloadAnHourOfChanges() throws IOException {
    open("change");
    plant.sleep("PT10M");
    plant.plc("T", 1);
    plant.sleep("PT51M");
    offload();
  }

  private void deliverLate(int minutes, int value) {
    plant.deliver(-60_000L * minutes, Status.SPONT | Status.T_EXTERN, "T", value);
  }

  @Test
  void lateLiveSamplesJoinTheirOffloadedCycleAndNoneCountsAsARepeat() throws IOException {
    offloadAnHourOfChanges();
    deliverLate(2, 2);
    deliverLate(2, 3);
    deliverLate(2, 2);
    plant.world.runTasks();
    offload();
    assertThat(plant.samples("A1"))
        .containsExactly("10:10:00 T 1.0", "10:59:00 T 2.0", "10:59:00 T 3.0", "10:59:00 T 2.0");
    assertThat(plant.world.log).isEmpty();
  }

  @Test
  void lateLiveSampleBetweenOffloadedCyclesIsStored() throws IOException {
    offloadAnHourOfChanges();
    plant.sleep("PT1H");
    plant.plc("T", 3);
    plant.sleep("PT1H");
    offload();
    deliverLate(91, 2);
    plant.world.runTasks();
    offload();
    assertThat(plant.samples("A1"))
        .containsExactly("10:10:00 T 1.0", "11:30:00 T 2.0", "12:01:00 T 3.0");
  }

  @Test
  void lateLiveSamplesAreSetAsideTogetherWhileTheDatabaseIsAway() throws IOException {
    offloadAnHourOfChanges();
    database.away = true;
    deliverLate(3, 2);
    deliverLate(2, 3);
    plant.world.runTasks();
    assertThat(plant.events)
        .anyMatch(
            event -> event.startsWith("samples-set-aside: 2 samples") && event.contains("is away"));
    assertThat(store.reader().firstCycle(Span.ALL)).isNull();
  }

  @Test
  void lateLiveSampleThatStillWaitsAtShutdownIsSetAside() throws IOException {
    offloadAnHourOfChanges();
    deliverLate(2, 2);
    plant.historian.close();
    assertThat(plant.events).anyMatch(event -> event.startsWith("samples-set-aside: 1 samples"));
  }

  @Test
  void gapThatBeginsInOffloadedTimeIsMarkedThere() throws IOException {
    offloadAnHourOfChanges();
    plant.setClockBy("-PT10M");
    plant.historian.housekeeping().tick();
    plant.historian.archives().stop("A1");
    plant.world.runTasks();
    assertThat(plant.samples("A1"))
        .startsWith("10:10:00 T 1.0")
        .last()
        .asString()
        .matches("10:51:\\S+ T - OFF");
  }

  @Test
  void clockThatIsSetBackDoublesNoOffloadedTick() throws IOException {
    open("cyclic, interval: PT10M");
    plant.plc("T", 1);
    IntStream.range(0, 61).forEach(minute -> plant.pass("PT1M"));
    offload();
    plant.setClockBy("-PT12M");
    plant.historian.housekeeping().tick();
    IntStream.range(0, 3).forEach(minute -> plant.pass("PT1M"));
    assertThat(plant.samples("A1")).filteredOn(line -> line.startsWith("10:50")).hasSize(1);
  }
}
