package org.archivar.core.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.core.MemoryDisk;
import org.archivar.core.TestPlant;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.aggregate.RandomHistory;
import org.archivar.core.base.time.Span;
import org.archivar.core.config.InvalidConfiguration;
import org.archivar.core.config.Section;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Selection;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Trace;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CascadeTest {
  private static final String FUNCTIONS =
      Aggregate.storable().stream().map(Aggregate::label).collect(Collectors.joining(", "));

  private static TestPlant plant(String source, String levels) {
    return new TestPlant(
        "2025-06-02T10:00:00Z",
        "variables: [{name: T, type: INT}, {name: U, type: INT}, {name: S, type: STRING}]\n"
            + "archives: [{id: A1, variables: [T, S], "
            + source
            + "}, "
            + levels
            + "]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "stepped: true, slopedExtrapolation: true, ",
        "treatUncertainAsBad: false, slopedExtrapolation: true, "
      })
  void afterLateSamplesCorrectionsAndCrashesEachLevelEqualsTheFunctionOverTheRawSamples(
      String options) {
    for (int seed = 0; seed < 25; seed++) {
      Random random = new Random(seed);
      // Forty minutes tile two hours, but not one; the day has 25 hours.
      TestPlant plant =
          new TestPlant(
              "2025-10-27T12:00:00Z",
              """
              zone: Europe/Berlin
              variables: [{name: T, type: INT, counterMax: 1000}]
              archives:
                - {id: A1, variables: [T], recording: {mode: manual}, cycle: PT20M}
                - {id: L4, recording: {mode: aggregate, source: L3, interval: P1D, functions: [%s]}}
                - {id: L1, recording: {mode: aggregate, source: A1, %sfunctions: [avg, TimeAverage]}, cycle: PT2H}
                - {id: L2, recording: {mode: aggregate, source: L1, interval: PT40M, functions: [%1$s]}}
                - {id: L3, recording: {mode: aggregate, source: L2, interval: PT1H}}
              """
                  .formatted(FUNCTIONS, options));
      RandomHistory history = new RandomHistory(plant, random);
      Runnable crashWhileComputing =
          () -> {
            plant.disk.crashAt(plant.disk.operations() + random.nextInt(12));
            try {
              plant.pass("PT11S");
            } catch (MemoryDisk.Crash expected) {
              plant.events.add("crashed");
            }
            plant.disk = plant.disk.afterPowerCut(random);
            plant.open(Map.of());
          };
      for (int step = 0; step < 16; step++) {
        List.<Runnable>of(
                history::push,
                history::push,
                history::correct,
                history::correct,
                () -> plant.pass("PT11S"),
                crashWhileComputing)
            .get(random.nextInt(6))
            .run();
      }
      String rules = options.replace(": ", "=").replace(", ", "&");
      for (String level :
          List.of(
              "L1 PT20M avg, TimeAverage",
              "L2 PT40M " + FUNCTIONS,
              "L3 PT1H " + FUNCTIONS,
              "L4 P1D " + FUNCTIONS)) {
        String[] parts = level.split(" ", 3);
        Map<String, Sample> stored =
            RandomHistory.figures(
                TestPlant.io(
                    () -> plant.historian.histories().history(parts[0]).select(Selection.ALL)),
                500);
        Map<String, Sample> direct =
            RandomHistory.figures(
                TestPlant.io(
                    () ->
                        plant
                            .historian
                            .histories()
                            .history("A1")
                            .aggregate(
                                TestPlant.query(
                                    rules
                                        + "interval="
                                        + parts[1]
                                        + "&function="
                                        + parts[2].replace(", ", "&function=")))),
                500);
        String what = "seed " + seed + " " + parts[0] + " ";
        assertThat(direct.keySet()).as(what).containsAll(stored.keySet());
        direct.forEach(
            (key, figure) -> {
              // Beyond the last sample, only a request extrapolates; and an interval with nothing
              // in it has no figures.
              if (stored.containsKey(key)
                  || (figure.value() != null && !key.matches(".* (count|Interpolative)"))) {
                assertThat(stored.get(key))
                    .as(what + key)
                    .isNotNull()
                    .extracting(Sample::status)
                    .isEqualTo(figure.status());
                RandomHistory.assertClose(
                    what + key,
                    RandomHistory.number(stored.get(key)),
                    RandomHistory.number(figure));
              }
            });
      }
    }
  }

  @Test
  void figureIsWrittenWhenItsIntervalIsOverAndAnEarlyCloseDoesNotSplitIt() {
    TestPlant plant =
        plant(
            "recording: {mode: change}, cycle: PT1H",
            "{id: H1, recording: {mode: aggregate, source: A1, functions: [avg, max]}}");
    plant.plc("T", 1);
    plant.pass("PT30M");
    plant.historian.archives().rollover("A1");
    plant.pass("PT1M");
    plant.plc("T", 4);
    plant.pass("PT28M59S");
    assertThat(plant.samples("H1")).isEmpty();
    plant.pass("PT1S");
    assertThat(plant.samples("H1")).containsExactly("10:00:00 T (avg) 2.5", "10:00:00 T (max) 4");
    assertThat(plant.samples("H1", TestPlant.query("function=max"))).hasSize(1);
    assertThatThrownBy(() -> plant.push("H1")).hasMessageContaining("is computed");
  }

  @Test
  void eachRunIsAnIntervalWhereEachIsACycle() {
    TestPlant plant =
        plant(
            "recording: {mode: change}, start: manual",
            "{id: H1, recording: {mode: aggregate, source: A1, functions: [sum]}}");
    for (int run = 1; run <= 2; run++) {
      plant.plc("T", run);
      plant.historian.archives().start("A1", null, Map.of());
      plant.pass("PT1M");
      plant.historian.archives().rollover("A1");
      plant.pass("PT1M");
      plant.plc("T", 10);
      assertThat(plant.samples("H1")).hasSize(run - 1);
      plant.historian.archives().stop("A1");
      plant.restart(true, "PT8M");
    }
    plant.push("A1", "T", "2025-06-02T10:01:30Z", "100");
    assertThat(plant.samples("H1"))
        .containsExactly("10:00:00 T (sum) 111.0", "10:10:00 T (sum) 12.0");
    assertThat(plant.lots("")).isEmpty();
  }

  @Test
  void whateverItsStampAFigureCountsWhereItsIntervalLies() {
    TestPlant plant =
        plant(
            "recording: {mode: manual}, cycle: PT1H",
            """
            {id: H1, recording: {mode: aggregate, source: A1, functions: [max], stamp: end, statusFilter: {clear: [INVALID]}}},
            {id: D1, variables: [{name: T, functions: [max, avg]}], recording: {mode: aggregate, source: H1, interval: P1D, stamp: extreme}}\
            """);
    plant.push(
        "A1",
        "T",
        "2025-06-01T22:10:00Z",
        "1",
        "T",
        "2025-06-01T22:20:00Z",
        "2",
        "T",
        "2025-06-01T23:30:00Z",
        "9");
    Push bad = plant.historian.input().push("A1");
    bad.add("T", "2025-06-01T22:30:00Z", "999", Status.INVALID);
    bad.commit();
    assertThat(plant.samples("H1")).containsExactly("23:00:00 T (max) 2", "00:00:00 T (max) 9");
    assertThat(plant.samples("D1")).containsExactly("00:00:00 T (avg) 4.0", "23:30:00 T (max) 9");
    plant.push("A1", "T", "2025-06-01T22:40:00Z", "12");
    assertThat(plant.samples("D1")).containsExactly("00:00:00 T (avg) 6.0", "22:40:00 T (max) 12");
    assertThat(plant.samples("D1", TestPlant.query("original")))
        .containsExactly("00:00:00 T (avg) 4.0", "23:30:00 T (max) 9");
    assertThat(plant.figures("H1", "function=avg&from=2025-06-01&to=2025-06-02"))
        .containsExactly("00:00:00 T (avg) 6.0");
  }

  @Test
  void lateSampleRewritesOnlyItsOwnInterval() {
    TestPlant plant =
        plant(
            "recording: {mode: manual}",
            "{id: H1, recording: {mode: aggregate, source: A1, interval: PT1H, functions: [sum]},"
                + " cycle: PT1H}");
    plant.push(
        "A1",
        "T",
        "2025-06-01T01:10:00Z",
        "1",
        "T",
        "2025-06-01T02:10:00Z",
        "2",
        "T",
        "2025-06-01T03:10:00Z",
        "3");
    plant.pass("PT1M");
    List<String> before = plant.cycles("H1");
    plant.push("A1", "T", "2025-06-01T02:20:00Z", "2");
    assertThat(plant.samples("H1"))
        .map(line -> line.substring(17))
        .containsExactly("1.0", "4.0", "3.0");
    assertThat(plant.cycles("H1"))
        .filteredOn(cycle -> !before.contains(cycle))
        .singleElement()
        .asString()
        .startsWith("02:00:00");
  }

  @Test
  void changedSettingsAndAnArchiveThatComesBackAreFilledFromTheHistory() {
    String level =
        "{id: H1, recording: {mode: aggregate, source: A1, interval: PT1H, functions: [%s]}}";
    TestPlant plant = plant("recording: {mode: manual}, cycle: never", level.formatted("sum"));
    plant.push("A1", "T", "2025-06-01T01:10:00Z", "1");
    plant.pass("PT1S");
    plant.configure(
        "variables: [{name: V, type: INT, formerNames: [T]}]\narchives: ["
            + level.formatted("sum, last")
            + "]");
    assertThat(plant.samples("H1")).containsExactly("01:00:00 V (last) 1", "01:00:00 V (sum) 1.0");
    plant.remove(Section.ARCHIVES, "H1");
    plant.push("A1", "V", "2025-06-01T01:20:00Z", "2");
    plant.configure("archives: [" + level.formatted("sum, last") + "]");
    assertThat(plant.samples("H1")).containsExactly("01:00:00 V (last) 2", "01:00:00 V (sum) 3.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{id: H1, recording: {mode: aggregate, source: H2, functions: [avg]}}, {id: H2, recording:"
            + " {mode: aggregate, source: H1}} | in a loop",
        "{id: H1, variables: [S], recording: {mode: aggregate, source: A1, functions: [avg]}} | is"
            + " a string",
        "{id: H1, variables: [U], recording: {mode: aggregate, source: A1, functions: [avg]}} | not"
            + " in the source",
        "{id: H1, recording: {mode: aggregate, source: A1}} | functions",
        "{id: H1, recording: {mode: aggregate, source: ZZ, functions: [avg]}} | no archive 'ZZ'"
      })
  void cascadeThatCannotWorkIsRefused(String levels, String reason) {
    assertThatThrownBy(() -> plant("recording: {mode: manual}", levels))
        .isInstanceOf(InvalidConfiguration.class)
        .hasMessageContaining(reason);
  }

  @Test
  void changedIntervalOrStampLeavesNoOldFigureBehind() {
    String level = "{id: H1, recording: {mode: aggregate, source: A1, %s}}";
    TestPlant plant =
        plant(
            "recording: {mode: manual}", level.formatted("interval: PT1H, functions: [sum, max]"));
    plant.push("A1", "T", "2025-06-01T01:40:00Z", "1");
    plant.pass("PT1S");
    plant.configure(
        "archives: [" + level.formatted("interval: PT15M, functions: [sum], stamp: end") + "]");
    assertThat(plant.samples("H1")).containsExactly("01:45:00 T (sum) 1.0");
    assertThat(plant.figures("H1", "function=sum")).containsExactly("01:30:00 T (sum) 1.0");
    assertThatThrownBy(
            () -> plant.figures("H1", "function=sum&from=2025-06-01T01:35Z&to=2025-06-02"))
        .hasMessageContaining("lies within an interval");
  }

  @Test
  void counterIsNotBilledAgainAfterTheClockWasSetBackOrItWasRenamed() {
    TestPlant plant =
        plant(
            "recording: {mode: change}, cycle: PT1H",
            "{id: H1, recording: {mode: aggregate, source: A1, functions: [consumption]}}");
    for (int reading = 1000; reading <= 1008; reading++) {
      plant.plc("T", reading);
      plant.pass("PT1M");
      plant.setClockBy(reading == 1003 ? "-PT3M30S" : "PT0S");
    }
    plant.pass("PT1H");
    assertThat(plant.samples("H1")).containsExactly("10:00:00 T (consumption) 8.0");
    plant.push("A1", "T", "2025-06-02T10:30:00Z", "1009");
    plant.configure("variables: [{name: V, type: INT, formerNames: [T]}]");
    assertThat(plant.push("A1", "V", "2025-06-02T10:30:00Z", "1009").duplicates()).isOne();
  }

  @Test
  void sampleWithAMistypedYearIsNotGivenFiguresForDecades() {
    TestPlant plant =
        plant(
            "recording: {mode: manual}",
            "{id: H1, recording: {mode: aggregate, source: A1, interval: P1D, functions:"
                + " [DurationGood]}}");
    plant.push("A1", "T", "0025-06-01T00:00:00Z", "1", "T", "2025-06-01T00:00:00Z", "1");
    assertThat(plant.samples("H1")).hasSizeBetween(400, 1_100);
  }

  @Test
  void figureOverADamagedFileStaysAndTurnsUncertain() throws IOException {
    TestPlant plant =
        plant(
            "recording: {mode: manual}, cycle: PT1H",
            "{id: H1, recording: {mode: aggregate, source: A1, functions: [sum]}}");
    plant.push("A1", "T", "2025-06-01T01:40:00Z", "5");
    IntStream.range(0, 2).forEach(each -> plant.pass("PT1M"));
    plant.disk.delete(plant.cycleInfos("A1").get(0).file());
    plant.historian.housekeeping().recompute("H1", Span.ALL);
    plant.samples("A1");
    plant.historian.housekeeping().recompute("H1", Span.ALL);
    assertThat(plant.samples("H1")).containsExactly("01:00:00 T (sum) 5.0 UNCERTAIN");
  }

  @Test
  void monthIsBuiltFromDaysAndNeverFromWeeks() {
    TestPlant plant = plant("recording: {mode: manual}", "");
    Configuration before = plant.historian.configuration();
    plant.configure(
        before
            .template("Default")
            .on(before.archive("A1"), before, List.of(), List.of(), Set.of("A2"))
            .toString());
    Configuration after = plant.historian.configuration();
    assertThat(after.archives().keySet()).containsExactly("A1", "A3", "A4", "A5", "A6");
    assertThat(LevelPlan.of(after, after.archive("A5")).bases()).containsExactly("A3");
    assertThat(LevelPlan.of(after, after.archive("A6")).bases()).containsExactly("A5", "A3");
  }

  @Test
  void bugInOneCascadeHoldsNoOtherUp() throws IOException {
    for (String broken : List.of("1", "2")) {
      TestPlant plant =
          plant(
              "recording: {mode: manual}",
              """
              {id: A2, variables: [T], recording: {mode: manual}},
              {id: H1, recording: {mode: aggregate, source: A1, interval: PT1H, functions: [sum]}},
              {id: H2, recording: {mode: aggregate, source: A2, interval: PT1H, functions: [sum]}}
              """);
      String sound = broken.equals("1") ? "2" : "1";
      plant.push("A" + sound, "T", "2025-06-01T01:40:00Z", "5");
      PlantSnapshot real = plant.historian.histories().snapshot();
      PlantSnapshot faulty =
          (PlantSnapshot)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {PlantSnapshot.class},
                  (proxy, method, arguments) -> {
                    if (method.getName().equals("history") && arguments[0].equals("A" + broken)) {
                      throw new IllegalStateException("a bug");
                    }
                    return method.invoke(real, arguments);
                  });
      List<String> events = new ArrayList<>();
      Cascades cascades =
          new Cascades((severity, kind, source, message) -> events.add(kind + " " + source), plant);

      assertThat(cascades.catchUp(() -> faulty, null, 1_000)).isFalse();

      assertThat(events).containsExactly("internal-error A" + broken);
      assertThat(
              new Trace(real.history("H" + sound), List.of("T"), "sum", SampleFilter.NONE, false)
                  .last(Span.ALL))
          .isPresent();
    }
  }
}
