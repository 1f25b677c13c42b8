package org.archivar.core.base.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.stream.LongStream;
import org.archivar.core.TestPlant;
import org.archivar.core.base.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalendarTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  private static CycleCalendar calendar(String cycle, ZoneId zone) {
    return new CycleCalendar.Regular(Step.parse(cycle), CycleCalendar.DEFAULT_ORIGIN, zone);
  }

  private static long berlin(String time) {
    return Times.parse(time, BERLIN);
  }

  @ParameterizedTest
  @CsvSource({
    "P1D, 2025-10-26T12:00, 2025-10-26T00:00, PT25H",
        "P1D, 2025-03-30T12:00, 2025-03-30T00:00, PT23H",
        "PT8H, 2025-10-26T07:00, 2025-10-26T00:00, PT9H",
    "PT8H, 2025-03-30T08:00, 2025-03-30T08:00, PT8H",
        "PT2H, 2025-03-30T03:30, 2025-03-30T03:00, PT1H",
        "PT1H, 2025-10-26T02:30+01:00, 2025-10-26T02:00+01:00, PT1H",
    "P1W, 2025-06-01T23:59, 2025-05-26T00:00, P7D", "P1M, 2024-02-29T12:00, 2024-02-01T00:00, P29D",
        "P1Y, 1999-07-01T00:00, 1999-01-01T00:00, P365D"
  })
  void daysAndShiftsFollowTheWallClock(String cycle, String time, String start, Duration length) {
    assertThat(calendar(cycle, BERLIN).spanAt(berlin(time)))
        .isEqualTo(new Span(berlin(start), berlin(start) + length.toMillis()));
  }

  @Test
  void shiftsCountFromTheOrigin() {
    CycleCalendar shifts =
        new CycleCalendar.Regular(
            Step.parse("PT8H"), LocalDateTime.parse("2025-01-01T06:00"), BERLIN);
    assertThat(shifts.spanAt(berlin("2025-07-01T05:59")))
        .isEqualTo(new Span(berlin("2025-06-30T22:00"), berlin("2025-07-01T06:00")));
  }

  @ParameterizedTest
  @CsvSource({
    "2025-06-10T03:08, PT13S, 2025-06-10T03:08:13", "2025-06-10T00:01, PT23H59M, 2025-06-10T23:59",
        "2025-06-10T00:30, PT30M, 2025-06-10T01:00",
    "2025-06-10T00:30, PT29M, 2025-06-10T00:58", "2025-06-10T00:30, PT5M, 2025-06-10T00:35",
        "2025-06-10T00:29, PT5M, 2025-06-10T00:30",
    "2025-06-10T13:47, P1D, 2025-06-11T00:00", "2025-06-01T00:00, P2D, 2025-06-03T00:00",
        "2025-06-10T13:47, P1M, 2025-07-01T00:00",
    "2025-06-10T00:00:00.025, PT0.01S, 2025-06-10T00:00:00.030"
  })
  void firstTickFollowsFromTheRoundedStartOfTheCycle(String start, String interval, String tick) {
    TickGrid grid =
        new TickGrid(Step.parse(interval), new CycleCalendar.PerRun(berlin(start), BERLIN), BERLIN);
    assertThat(grid.tickAfter(berlin(start))).isEqualTo(berlin(tick));
  }

  @Test
  void gridRestartsInEveryCycle() {
    TickGrid grid =
        new TickGrid(Step.parse("PT13S"), calendar("PT1M", ZoneOffset.UTC), ZoneOffset.UTC);
    assertThat(
            LongStream.iterate(Times.parse("2025-06-10T03:08Z", BERLIN), grid::tickAfter)
                .skip(1)
                .limit(5)
                .mapToObj(TestPlant::clock))
        .containsExactly("03:08:13", "03:08:26", "03:08:39", "03:08:52", "03:09:13");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "P",
        "PT",
        "1s",
        "PT0S",
        "-PT1S",
        "PT0.0001S",
        "P1M1D",
        "P101Y",
        "P99999999999D"
      })
  void stepThatIsNoLengthIsRefused(String text) {
    assertThatThrownBy(() -> Step.parse(text))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("'" + text + "'");
  }

  @Test
  void localTimeInTheRepeatedHourNeedsItsOffset() {
    assertThatThrownBy(() -> berlin("2025-10-26T02:30")).hasMessageContaining("add its offset");
    assertThat(berlin("2025-10-26T02:30:00 01:00")).isEqualTo(berlin("2025-10-26 01:30:00Z"));
  }
}
