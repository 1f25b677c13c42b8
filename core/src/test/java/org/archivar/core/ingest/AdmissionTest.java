package org.archivar.core.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.correction.Correction;
import org.archivar.core.correction.SampleChange;
import org.archivar.core.importing.ImportCheck;
import org.archivar.core.importing.ImportLoader;
import org.archivar.core.importing.ImportOptions;
import org.archivar.core.kafka.Consumption;
import org.archivar.core.kafka.TestRelays;
import org.archivar.core.sample.Status;
import org.archivar.core.store.CycleInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The same cases, sent by push, import, correction and Kafka. */
class AdmissionTest {
  private static final String DAILY_FIGURES =
      "archives: [{id: D1, recording: {mode: aggregate, source: A1, interval: P1D, functions:"
          + " [count]}}]";
  private static final Set<IngestRoute> NONE = EnumSet.noneOf(IngestRoute.class);
  private static final Set<IngestRoute> ALL = EnumSet.allOf(IngestRoute.class);
  private static final Set<IngestRoute> ALL_BUT_KAFKA =
      EnumSet.complementOf(EnumSet.of(IngestRoute.KAFKA));

  /** One sample of the variable with this age, for the archive A1 with these further keys. */
  private record Case(
      String name,
      String keys,
      Consumer<TestPlant> preparation,
      String variable,
      String age,
      Set<IngestRoute> refusing,
      String refusal) {
    static Case taken(String name, String keys, Consumer<TestPlant> preparation, String age) {
      return new Case(name, keys, preparation, "T", age, NONE, "");
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static final List<Case> CASES =
      List.of(
          Case.taken("old sample without retention", "name: x", plant -> {}, "P300D"),
          Case.taken("exactly maxFuture ahead", "name: x", plant -> {}, "-PT1M"),
          Case.taken("oldest cycle that is kept", "retention: P14D", plant -> {}, "P14DT10H"),
          Case.taken(
              "too old, but figures are made of it",
              "retention: P14D",
              plant -> plant.configure(DAILY_FIGURES),
              "P30D"),
          Case.taken(
              "too old, but it will be offloaded",
              "retention: P14D, offload: {to: files, folder: '%s'}"
                  .formatted(Path.of("/away").toAbsolutePath()),
              plant -> {},
              "P30D"),
          Case.taken(
              "too old only by a clock that has jumped",
              "retention: P14D",
              plant -> {
                plant.setClockBy("P400D");
                plant.pass("PT1S");
              },
              "P400D"),
          Case.taken("room for one more file", "maxFiles: 3", AdmissionTest::fillTwoDays, "P5D"),
          Case.taken(
              "no room, but figures are made of it",
              "maxFiles: 2",
              plant -> {
                fillTwoDays(plant);
                plant.configure(DAILY_FIGURES);
              },
              "P5D"),
          new Case(
              "not a member",
              "name: x",
              plant -> {},
              "U",
              "PT1H",
              ALL_BUT_KAFKA,
              "no variable 'U'"),
          new Case(
              "beyond maxFuture",
              "name: x",
              plant -> {},
              "T",
              "-PT1M0.001S",
              ALL_BUT_KAFKA,
              "maxFuture"),
          new Case(
              "retention would delete it at once",
              "retention: P14D",
              plant -> {},
              "T",
              "P14DT10H0.001S",
              ALL_BUT_KAFKA,
              "keeps nothing from before 2025-05-19T00:00"),
          new Case(
              "no room within maxFiles",
              "maxFiles: 2",
              AdmissionTest::fillTwoDays,
              "T",
              "P5D",
              ALL_BUT_KAFKA,
              "keeps 2 files"),
          new Case(
              "expired, although figures are made of it",
              "retention: P14D",
              plant -> {
                plant.configure(DAILY_FIGURES);
                plant.push("A1", "T", ago(plant, "P20D"), "5");
                settle(plant);
              },
              "T",
              "P30D",
              ALL,
              "before 2025-05-19T00:00"),
          new Case(
              "dropped out of a ring",
              "ring: {samples: 2}",
              AdmissionTest::fillTwoDays,
              "T",
              "P5D",
              EnumSet.of(IngestRoute.IMPORT),
              "keeps nothing from before 2025-05-31T10:00"));

  @TempDir Path folder;

  static Stream<Arguments> cases() {
    // An archive that consumes cannot be a ring.
    return CASES.stream()
        .flatMap(
            each ->
                (each.keys.startsWith("ring") ? ALL_BUT_KAFKA : ALL)
                    .stream().map(route -> Arguments.of(each, route)));
  }

  private static TestPlant plant(IngestRoute route, String keys) {
    String recording =
        route == IngestRoute.KAFKA ? TestRelays.CONSUMES : "recording: {mode: manual}";
    return TestPlant.withArchive(
        (keys.startsWith("ring") ? "" : "cycle: P1D, ") + recording + ", " + keys);
  }

  private static String ago(TestPlant plant, String age) {
    return Times.format(plant.now() - Duration.parse(age).toMillis());
  }

  private static void fillTwoDays(TestPlant plant) {
    plant.push("A1", "T", ago(plant, "P2D"), "5", "T", ago(plant, "P1D"), "5");
  }

  private static void settle(TestPlant plant) {
    IntStream.range(0, 3).forEach(each -> plant.pass("PT31S"));
  }

  /** Sends one sample. A message that Kafka sets aside is thrown as a refusal too. */
  private void send(IngestRoute route, TestPlant plant, String archive, String variable, String age)
      throws IOException {
    String time = ago(plant, age);
    switch (route) {
      case PUSH -> plant.push(archive, variable, time, "1");
      case CORRECTION ->
          plant.correct(
              archive,
              "{action: insert, variable: %s, time: '%s', value: 1}".formatted(variable, time));
      case IMPORT -> {
        try (ImportLoader loader = stage(plant, archive, "time," + variable + "\n" + time + ",1")) {
          loader.storeAll();
        }
      }
      case KAFKA -> {
        Consumption.Session session = new TestRelays(plant).consumption.open("topic");
        session.add(
            TestRelays.sample(0, "North", variable, plant.now() - Duration.parse(age).toMillis()));
        session.store(Map.of(0, 1L));
        for (String event : plant.events) {
          if (event.startsWith("kafka-rejected")) {
            throw Refusal.invalid(event);
          }
        }
      }
    }
  }

  private ImportLoader stage(TestPlant plant, String archive, String csv) throws IOException {
    ImportOptions options =
        new ImportOptions(
            null, false, false, null, List.of(), List.of(), null, null, null, null, null, null,
            null);
    Path staged = folder.resolve("staged");
    new ImportCheck(plant.historian.ingest(), archive, options)
        .read(Files.writeString(folder.resolve("file"), csv), staged);
    return new ImportLoader(plant.historian.ingest(), archive, staged);
  }

  /** Asks the store itself, because a query does not show what has dropped out of a ring. */
  private static long storedSamples(TestPlant plant) {
    return plant.historian.ingest().store("A1").reader().cycles(Span.ALL, 99, plant.now()).stream()
        .mapToLong(CycleInfo::samples)
        .sum();
  }

  @ParameterizedTest(name = "{0}, by {1}")
  @MethodSource("cases")
  void everyRouteFollowsTheOneRule(Case given, IngestRoute route) throws IOException {
    TestPlant plant = plant(route, given.keys);
    given.preparation.accept(plant);
    long before = storedSamples(plant);
    boolean refused = given.refusing.contains(route);
    if (refused) {
      assertThatThrownBy(() -> send(route, plant, "A1", given.variable, given.age))
          .isInstanceOf(Refusal.class)
          .hasMessageContaining(given.refusal);
    } else {
      send(route, plant, "A1", given.variable, given.age);
    }
    assertThat(storedSamples(plant) > before).as("stored").isEqualTo(!refused);
  }

  @ParameterizedTest
  @EnumSource(IngestRoute.class)
  void sampleOlderThanTheRetentionStillCountsInTheFigures(IngestRoute route) throws IOException {
    TestPlant plant = plant(route, "retention: P14D");
    plant.configure(DAILY_FIGURES);
    send(route, plant, "A1", "T", "P30D");
    settle(plant);
    assertThat(plant.samples("A1")).isEmpty();
    assertThat(plant.samples("D1")).first().asString().startsWith("00:00:00 T (count) 1");
  }

  @ParameterizedTest
  @CsvSource({
    "PUSH, send them to archive A1",
    "IMPORT, import into archive A1",
    "CORRECTION, correct the samples in archive A1"
  })
  void computedArchiveNamesItsSource(IngestRoute route, String remedy) {
    TestPlant plant = plant(route, "name: x");
    plant.configure(DAILY_FIGURES);
    assertThatThrownBy(() -> send(route, plant, "D1", "T", "PT1H"))
        .hasMessageContainingAll("archive D1 is computed", remedy);
  }

  @Test
  void relayThatIsStillRunningStoresNothingInAnArchiveThatHasBecomeComputed() throws IOException {
    TestPlant plant = plant(IngestRoute.KAFKA, "name: x");
    Consumption.Session session = new TestRelays(plant).consumption.open("topic");
    plant.configure(
        "archives: [{id: B1, variables: [T], recording: {mode: manual}},"
            + " {id: A1, cycle: P1D, recording: {mode: aggregate, source: B1, functions: [max]}}]");
    session.add(TestRelays.sample(0, "North", "T", plant.now()));
    assertThatThrownBy(() -> session.store(Map.of(0, 1L))).hasMessageContaining("is computed");
    assertThat(storedSamples(plant)).isZero();
  }

  @Test
  void sampleThatIsAboutToExpireCanBeCorrectedButNoneIsMovedThere() {
    TestPlant plant = plant(IngestRoute.CORRECTION, "name: x");
    plant.push("A1", "T", ago(plant, "P30D"), "1", "T", ago(plant, "P1D"), "2");
    plant.configure(
        "archives: [{id: A1, variables: [T], cycle: P1D, recording: {mode: manual}, retention:"
            + " P14D}]");
    String change = "{action: change, variable: T, time: '%s', was: %d, %s}";
    plant.correct("A1", change.formatted(ago(plant, "P30D"), 1, "value: 3"));
    assertThatThrownBy(
            () ->
                plant.correct(
                    "A1",
                    change.formatted(
                        ago(plant, "P1D"), 2, "newTime: '" + ago(plant, "P20D") + "'")))
        .hasMessageContaining("would delete this at once");
    assertThat(plant.samples("A1")).containsExactly("10:00:00 T 3.0 MAN_VAL", "10:00:00 T 2.0");
  }

  @Test
  void timeThatExpiresDuringADeliveryIsRefusedAndNotDroppedSilently() {
    TestPlant plant = plant(IngestRoute.PUSH, "retention: P14D");
    plant.configure(DAILY_FIGURES);
    String time = ago(plant, "P30D");
    plant.push("A1", "T", ago(plant, "P20D"), "5");
    Push push = new Push(plant.historian.ingest(), "A1");
    push.add("T", time, "1", Status.SPONT);
    Correction correction = new Correction(plant.historian.ingest(), "A1", "tester");
    SampleChange insert =
        new SampleChange(SampleChange.Kind.INSERT, "T", time, null, 0, "1", null, 1, null, null);
    settle(plant);
    assertThatThrownBy(push::commit).hasMessageContaining("has expired");
    assertThatThrownBy(() -> correction.apply("a test", List.of(insert), (before, after) -> {}))
        .hasMessageContaining("has expired");
  }

  @Test
  void firstPieceOfAnImportDoesNotExpireTheTimeOfTheSecond() throws IOException {
    TestPlant plant = plant(IngestRoute.IMPORT, "retention: P14D");
    plant.configure(DAILY_FIGURES);
    StringBuilder csv = new StringBuilder("time,T\n");
    long start = plant.now() - 30 * Times.DAY;
    IntStream.range(0, 100_010).forEach(row -> csv.append(start + row).append(",1\n"));
    try (ImportLoader loader = stage(plant, "A1", csv.toString())) {
      ImportLoader.Progress progress = loader.storeNext(ImportLoader.Progress.NONE);
      assertThat(progress.stored()).isEqualTo(100_000);
      settle(plant);
      assertThat(loader.storeNext(progress).stored()).isEqualTo(100_010);
    }
    settle(plant);
    assertThat(plant.samples("A1")).as("retention goes on after the import").isEmpty();
    assertThat(plant.samples("D1")).first().asString().startsWith("00:00:00 T (count) 100010");
  }
}
