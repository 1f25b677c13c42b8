package org.archivar.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.Section;
import org.archivar.core.ingest.Push;
import org.archivar.core.live.CurrentValue;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Position;
import org.archivar.core.query.SampleQuery;
import org.archivar.core.sample.Lot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistorianTest {
  private final TestPlant plant = TestPlant.withArchive("start: manual, recording: {mode: manual}");

  private void sample(Object value) {
    plant.pass("PT1S");
    plant.plc("T", value);
    plant.historian.archives().sample("A1");
    plant.pass("PT1S");
  }

  @Test
  void startingWhatRunsAndStoppingWhatIsStoppedChangeNothing() {
    assertThat(plant.historian.archives().stop("A1")).isFalse();
    assertThat(plant.historian.archives().start("A1", "first", Map.of())).isTrue();
    assertThat(plant.historian.archives().start("A1", "second", Map.of())).isFalse();
    assertThat(plant.historian.archives().state("A1").lot().name()).isEqualTo("first");
  }

  @Test
  void afterTheShutdownCommandsAreRefusedAndValuesIgnoredButStatesCanBeRead() throws IOException {
    plant.historian.archives().start("A1", null, Map.of());
    plant.plc("T", 1);
    plant.historian.close();
    plant.historian.close();
    plant.plc("T", 2);
    assertThatThrownBy(() -> plant.historian.archives().stop("A1"))
        .hasMessage("the server is shutting down");
    assertThat(plant.historian.archives().state("A1").isRunning()).isTrue();
    assertThat(plant.historian.values().current("T").value())
        .isEqualTo(plant.historian.configuration().variable("T").parse("1"));
  }

  @Test
  void currentValuesThatAreReadTogetherAreOfOneInstant() throws Exception {
    plant.configure("variables: [{name: V, type: INT}]");
    FutureTask<Void> plc =
        new FutureTask<>(
            () -> IntStream.range(0, 5_000).forEach(n -> plant.plc("U", n, "V", n)), null);
    new Thread(plc).start();
    do {
      List<CurrentValue> values =
          plant.historian.values().current(List.of("U", "T", "T", "T", "V"));
      assertThat(values.get(0).sample().value()).isEqualTo(values.get(4).sample().value());
    } while (!plc.isDone());
    plc.get();
  }

  @Test
  void manualArchiveHasOneCyclePerRunAndDailyOnesOutside() {
    plant.push("A1", "T", "2025-06-02T09:00:00Z", "0");
    for (int run = 1; run <= 2; run++) {
      plant.historian.archives().start("A1", null, Map.of());
      sample(run);
      plant.historian.archives().stop("A1");
      plant.pass("PT8S");
    }
    assertThat(plant.cycles("A1"))
        .containsExactly(
            "00:00:00 10:00:00 1", "10:00:00 10:00:02.001 2", "10:00:10 10:00:12.001 2");
    assertThatThrownBy(() -> plant.historian.archives().sample("A1"))
        .hasMessageContaining("start it first");
  }

  @Test
  void archiveComesBackRunningInTheSameLot() {
    plant.historian.archives().start("A1", "L7", Map.of("order", "4711"));
    Lot lot = plant.historian.archives().state("A1").lot();
    sample(1);
    plant.restart(false, "PT8S");
    plant.restart(true, "PT0S");
    assertThat(plant.historian.archives().state("A1").lot()).isEqualTo(lot);
    sample(2);
    plant.historian.archives().stop("A1");
    plant.historian.archives().start("A1", "L8", Map.of());
    sample(3);
    assertThat(plant.samples("A1", Selection.of(List.of(), null, null, "L7")))
        .containsExactly(
            "10:00:01 T 1.0", "10:00:01.001 T - OFF", "10:00:11 T 2.0", "10:00:12 T - OFF");
  }

  @Test
  void repeatedPushChangesNothingAndDifferentValuesAtOneTimeAreAllKept() {
    String time = "2025-06-01T12:00:00Z";
    String[] run = {"T", time, "0", "T", time, "1", "T", time, "0"};
    assertThat(plant.push("A1", run)).isEqualTo(new Push.Result(3, 0));
    plant.historian.archives().fileClosed("A1");
    assertThat(plant.push("A1", run)).isEqualTo(new Push.Result(0, 3));
    assertThat(plant.push("A1", "T", time, "2", "T", time, "2")).isEqualTo(new Push.Result(1, 1));
    assertThat(plant.samples("A1"))
        .containsExactly("12:00:00 T 0.0", "12:00:00 T 1.0", "12:00:00 T 0.0", "12:00:00 T 2.0");
  }

  @ParameterizedTest
  @CsvSource({
    "U, 2025-06-02T09:00:00Z, 1, has no variable 'U'",
    "T, 2025-06-02T10:01:01Z, 1, maxFuture",
    "T, yesterday, 1, ISO 8601",
    "T, 2025-06-02T09:00:00Z, warm, not of type REAL"
  })
  void pushWithOneBadSampleStoresNone(String variable, String time, String value, String cause) {
    assertThatThrownBy(
            () -> plant.push("A1", "T", "2025-06-02T08:00:00Z", "1", variable, time, value))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause);
    assertThat(plant.samples("A1")).isEmpty();
  }

  @Test
  void renamingRetypingAndRemovingKeepTheHistory() {
    plant.push("A1", "T", "2025-06-02T08:00:00Z", "1.5");
    plant.configure("variables: [{name: Temp, type: INT, formerNames: [T]}]");
    plant.push("A1", "Temp", "2025-06-02T09:00:00Z", "2");
    assertThat(plant.samples("A1", "Temp")).containsExactly("08:00:00 Temp 1.5", "09:00:00 Temp 2");
    plant.remove(Section.ARCHIVES, "A1");
    plant.remove(Section.VARIABLES, "Temp");
    plant.configure("archives: [{id: A1, variables: [U], recording: {mode: manual}}]");
    assertThat(plant.samples("A1", "T", "Temp"))
        .containsExactly("08:00:00 T 1.5", "09:00:00 Temp 2");
    assertThatThrownBy(() -> plant.samples("A1", "Tmp"))
        .hasMessageContaining("has no variable 'Tmp'");
  }

  @Test
  void pagesOfAnySizeJoinToTheWhole() throws IOException {
    plant.configure(
        "archives: [{id: A1, variables: [U, T], recording: {mode: manual}, cycle: PT1M}]");
    for (int i = 0; i < 24; i++) {
      plant.push(
          "A1", i % 3 == 0 ? "U" : "T", "2025-06-02T09:0" + i % 4 + ":00Z", Integer.toString(i));
    }
    SampleQuery query =
        plant.historian.histories().history("A1").select(Selection.of(List.of(), null, null, null));
    for (int limit = 1; limit <= 25; limit++) {
      List<String> lines = new ArrayList<>();
      for (Position next = Position.START; next != null; ) {
        next =
            query.read(
                Position.of(next.cursor()),
                limit,
                (series, samples, row) -> lines.add(TestPlant.line(series, samples.get(row))));
      }
      assertThat(lines).hasSize(24).isEqualTo(plant.samples("A1"));
    }
  }

  @Test
  void stopThatTheCatalogueHasMissedStaysAStop() {
    plant.historian.archives().start("A1", "L7", Map.of());
    Map<String, Long> stale = Map.of("A1", plant.historian.archives().state("A1").since());
    plant.historian.archives().stop("A1");
    plant.open(stale);
    assertThat(plant.historian.archives().state("A1").isRunning()).isFalse();
  }

  @Test
  void startThatTheCatalogueHasMissedEndsItsLotAndItsCycle() {
    plant.historian.archives().start("A1", "L7", Map.of());
    sample(1);
    plant.open(Map.of());
    assertThat(plant.historian.archives().state("A1").lot()).isNull();
    assertThat(plant.cycles("A1")).containsExactly("10:00:00 10:00:01.002 2");
  }

  @Test
  void lotHoldsLateSamplesInACycleThatItNeverSaw() {
    plant.configure(
        "archives: [{id: A1, start: manual, variables: [T], recording: {mode: manual}, cycle:"
            + " PT1H}]");
    plant.historian.archives().start("A1", "L7", Map.of());
    plant.pass("PT3H");
    plant.historian.archives().stop("A1");
    plant.push("A1", "T", "2025-06-02T11:30:00Z", "1");
    assertThat(
            plant.samples(
                "A1",
                Selection.of(List.of(), "2025-06-02T11:00", "2025-06-02T12:00", "L7")
                    .with(Filter.RELATION, "clip")))
        .containsExactly("11:30:00 T 1.0");
  }

  @Test
  void pushOverTooManyCyclesIsRefusedBeforeItTakesTheMemory() {
    plant.configure("archives: [{id: A1, variables: [T], recording: {mode: manual}, cycle: PT1S}]");
    String[] samples =
        LongStream.rangeClosed(0, 200_000)
            .boxed()
            .flatMap(second -> Stream.of("T", Times.format(second * 1000), "1"))
            .toArray(String[]::new);
    assertThatThrownBy(() -> plant.push("A1", samples))
        .hasMessageContaining("at most 200000 pairs");
    assertThat(plant.cycles("A1")).isEmpty();
  }
}
