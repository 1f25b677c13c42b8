package org.archivar.core.base.time;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.archivar.core.base.Refusal;

/** The length of a cycle or interval: whole months, or else milliseconds. */
public record Step(int months, long millis) {
  private static final long MEAN_MONTH = 2_629_746_000L;
  private static final long LONGEST = 1200 * MEAN_MONTH;

  /** Reads an ISO 8601 duration or period of 1 ms to 100 years. */
  @SuppressWarnings("JavaPeriodGetDays") // the months are taken apart
  public static Step parse(String text) {
    String iso = text.strip().toUpperCase(Locale.ROOT);
    long months;
    Duration rest;
    try {
      int clock = iso.indexOf('T');
      String date = clock < 0 ? iso : iso.substring(0, clock);
      Period period = clock == 1 && date.equals("P") ? Period.ZERO : Period.parse(date);
      months = period.toTotalMonths();
      rest =
          (clock < 0 ? Duration.ZERO : Duration.parse("P" + iso.substring(clock)))
              .plusDays(period.getDays());
    } catch (DateTimeException | ArithmeticException e) {
      throw Refusal.invalid(
          Refusal.quote(text) + " is not an ISO 8601 duration such as PT1S, PT8H or P1M");
    }
    if (months != 0 && !rest.isZero()) {
      throw Refusal.invalid(
          Refusal.quote(text) + " mixes months with shorter units; use one or the other");
    }
    if (iso.contains("-")
        || (months == 0 && rest.isZero())
        || months > 1200
        || rest.compareTo(Duration.ofMillis(LONGEST)) > 0
        || rest.toNanosPart() % 1_000_000 != 0) {
      throw Refusal.invalid(
          Refusal.quote(text) + " must be whole milliseconds, from 1 ms to 100 years");
    }
    return new Step((int) months, rest.toMillis());
  }

  /** The mean length in milliseconds. */
  public long nominal() {
    return months * MEAN_MONTH + millis;
  }

  /** Whether this step can be shorter than the other, as one month can be shorter than 30 days. */
  public boolean canBeShorterThan(Step other) {
    if ((months > 0) == (other.months > 0)) {
      return nominal() < other.nominal();
    }
    long shortest = months > 0 ? (months / 12 * 365L + months % 12 * 28L) * Times.DAY : millis;
    return shortest < other.months * 31L * Times.DAY + other.millis;
  }

  /**
   * Moves the time by a number of steps, which may be negative. Days and months count on the wall
   * clock, and other steps in elapsed time.
   */
  public long after(long time, long count, ZoneId zone) {
    long moved =
        isWholeDays() && count != 0
            ? onWallClock(Times.local(time, zone), count, zone)
            : time + count * millis;
    return Math.max(Times.BEGIN, Math.min(Times.END, moved));
  }

  /** Days, months and shifts follow the wall clock. Other steps count elapsed time. */
  boolean followsWallClock() {
    return isWholeDays() || (millis > 3_600_000 && Times.DAY % millis == 0);
  }

  /** Returns a calendar of spans of this length, counted from the origin. */
  public CycleCalendar from(long origin, ZoneId zone) {
    return followsWallClock()
        ? new CycleCalendar.Regular(this, Times.local(origin, zone), zone)
        : new CycleCalendar.Elapsed(origin, millis);
  }

  boolean isWholeDays() {
    return millis % Times.DAY == 0;
  }

  /** The instant of origin + count steps on the wall clock. */
  long onWallClock(LocalDateTime origin, long count, ZoneId zone) {
    return Times.firstInstant(
        origin.plusMonths(count * months).plus(count * millis, ChronoUnit.MILLIS), zone);
  }

  /** How many whole steps on the wall clock lie between the origin and the time. */
  long countOnWallClock(LocalDateTime origin, long time, ZoneId zone) {
    long count = Math.floorDiv(time - Times.firstInstant(origin, zone), nominal());
    while (onWallClock(origin, count, zone) > time) {
      count--;
    }
    while (onWallClock(origin, count + 1, zone) <= time) {
      count++;
    }
    return count;
  }

  @Override
  public String toString() {
    if (months > 0) {
      return Period.ofMonths(months).normalized().toString();
    }
    return isWholeDays() ? "P" + millis / Times.DAY + "D" : Duration.ofMillis(millis).toString();
  }
}
