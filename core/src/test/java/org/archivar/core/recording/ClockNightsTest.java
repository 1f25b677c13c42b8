package org.archivar.core.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.store.CycleInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockNightsTest {
  private static TestPlant plant(String time, String keys) {
    TestPlant plant =
        new TestPlant(
            time,
            "variables: [{name: T, type: INT}]\narchives: [{id: A1, variables: [T], "
                + keys
                + "}]");
    plant.plc("T", 1);
    return plant;
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Berlin, 2025-10-25T22:00Z, 25",
    "Europe/Berlin, 2025-03-29T23:00Z, 23",
    "America/Havana, 2025-11-02T04:00Z, 25",
    "America/Havana, 2025-03-09T05:00Z, 23",
    "America/Santiago, 2025-04-05T03:00Z, 25",
    "America/Santiago, 2025-09-07T04:00Z, 23"
  })
  void dayOfAClockChangeHasEachOfItsHoursOnce(String zone, String dayBegins, int hours) {
    TestPlant plant =
        plant(
            dayBegins, "zone: " + zone + ", cycle: P1D, recording: {mode: cyclic, interval: PT1H}");
    IntStream.range(0, 60).forEach(halfHour -> plant.pass("PT30M"));
    CycleInfo day = plant.cycleInfos("A1").get(0);
    assertThat(day.span())
        .isEqualTo(
            new Span(
                Times.parse(dayBegins, ZoneOffset.UTC),
                Times.parse(dayBegins, ZoneOffset.UTC) + hours * 3_600_000L));
    assertThat(day.samples()).isEqualTo(hours);
    assertThat(plant.samples("A1")).hasSize(31);
    assertThat(plant.events).isEmpty();
  }

  @Test
  void monthlyTicksFallOnTheFirstAtLocalMidnight() {
    TestPlant plant =
        plant("2025-01-15T12:00Z", "zone: Europe/Berlin, recording: {mode: cyclic, interval: P1M}");
    plant.pass("P80D");
    assertThat(plant.samples("A1")).containsExactly("23:00:00 T 1", "23:00:00 T 1", "22:00:00 T 1");
  }

  @Test
  void timerLateBySeveralCyclesLosesNoTick() {
    TestPlant plant =
        plant("2025-06-02T10:00Z", "cycle: PT1M, recording: {mode: cyclic, interval: PT0.01S}");
    plant.pass("PT3M");
    assertThat(plant.cycles("A1"))
        .containsExactly(
            "10:00:00 10:01:00 6000",
            "10:01:00 10:02:00 6000",
            "10:02:00 10:03:00 6000",
            "10:03:00 10:04:00 1");
  }

  @Test
  void clockSetBackHalfAnHourAndThenForwardADay() {
    TestPlant plant =
        plant("2025-06-02T10:00Z", "cycle: PT30M, recording: {mode: cyclic, interval: PT15M}");
    plant.pass("PT50M");
    plant.pass("PT2S");
    plant.setClockBy("-PT30M");
    plant.plc("T", 2);
    plant.pass("PT45M");
    plant.setClockBy("P1D");
    plant.historian.housekeeping().tick();
    plant.pass("PT10M");
    assertThat(plant.samples("A1"))
        .endsWith(
            "10:15:00 T 1",
            "10:30:00 T 1",
            "10:30:00 T 2 N_SORTAB",
            "10:45:00 T 1",
            "10:45:00 T 2 N_SORTAB",
            "11:00:00 T 2",
            "11:05:02 T - OFF",
            "11:15:00 T 2");
    assertThat(plant.events).hasSize(2).allMatch(event -> event.startsWith("clock-jump"));
  }
}
