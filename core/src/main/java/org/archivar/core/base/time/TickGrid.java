package org.archivar.core.base.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.List;

/**
 * The ticks of cyclic recording. The grid restarts in every span of the calendar: from the span's
 * start, rounded down in the interval's largest unit, up to and including its end.
 */
public record TickGrid(Step interval, CycleCalendar calendar, ZoneId zone) {
  private static final List<ChronoField> CLOCK_FIELDS =
      List.of(
          ChronoField.HOUR_OF_DAY,
          ChronoField.MINUTE_OF_HOUR,
          ChronoField.SECOND_OF_MINUTE,
          ChronoField.MILLI_OF_SECOND);

  /** The first tick later than the time. */
  public long tickAfter(long time) {
    long after = time;
    while (true) {
      Span span = calendar.spanAt(after);
      // A span without a beginning has nothing to count from.
      long start =
          span.start() == Times.BEGIN
              ? Times.firstInstant(CycleCalendar.DEFAULT_ORIGIN, zone)
              : span.start();
      long tick = tickAfter(after, roundDown(Instant.ofEpochMilli(start).atZone(zone)));
      if (tick <= span.end()) {
        return tick;
      }
      after = span.end();
    }
  }

  private long tickAfter(long time, ZonedDateTime base) {
    if (interval.isWholeDays()) {
      LocalDateTime midnight = base.toLocalDate().atStartOfDay();
      return interval.onWallClock(
          midnight, interval.countOnWallClock(midnight, time, zone) + 1, zone);
    }
    return time
        - Math.floorMod(time - base.toInstant().toEpochMilli(), interval.millis())
        + interval.millis();
  }

  private ZonedDateTime roundDown(ZonedDateTime start) {
    LocalDate day = start.toLocalDate();
    if (interval.months() > 0) {
      return day.withDayOfMonth(1)
          .minusMonths((day.getMonthValue() - 1) % interval.months())
          .atStartOfDay(zone);
    }
    if (interval.millis() >= Times.DAY) {
      return day.minusDays((day.getDayOfMonth() - 1) % (interval.millis() / Times.DAY))
          .atStartOfDay(zone);
    }
    for (ChronoField field : CLOCK_FIELDS) {
      long part = interval.millis() / field.getBaseUnit().getDuration().toMillis();
      if (part > 0) {
        return start.truncatedTo(field.getBaseUnit()).with(field, start.get(field) / part * part);
      }
    }
    throw new IllegalStateException("an interval is at least 1 ms");
  }
}
