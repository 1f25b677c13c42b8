package org.archivar.core.base.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.zone.ZoneOffsetTransition;
import java.util.Locale;
import org.archivar.core.base.Refusal;

/** Reads and writes times as ISO 8601. A time is UTC milliseconds in the years 1 to 9999. */
public final class Times {
  public static final long BEGIN = -62_135_596_800_000L;
  public static final long END = 253_402_300_800_000L;
  public static final long DAY = 86_400_000L;

  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private Times() {}

  /** Formats in UTC and always with milliseconds, so that the texts sort as the times do. */
  public static String format(long time) {
    return UTC.format(Instant.ofEpochMilli(time));
  }

  /** Reads a date or a time. Text without an offset is taken to be in the zone. */
  public static long parse(String text, ZoneId zone) {
    String iso = text.strip();
    try {
      if (iso.length() == 10) {
        return checked(LocalDate.parse(iso).atStartOfDay(zone).toInstant());
      }
      // A space stands for the T, and for the plus sign that a URL has swallowed.
      iso = iso.indexOf(' ') < 0 ? iso : iso.replaceFirst("^(.{10}) ", "$1T").replace(' ', '+');
      TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parse(iso);
      if (time.isSupported(ChronoField.INSTANT_SECONDS)) {
        return checked(Instant.from(time));
      }
      LocalDateTime local = LocalDateTime.from(time);
      if (zone.getRules().getValidOffsets(local).size() != 1) {
        throw Refusal.invalid(
            Refusal.quote(text)
                + " is skipped or repeated by the clock change in "
                + zone
                + "; add its offset");
      }
      return checked(local.atZone(zone).toInstant());
    } catch (DateTimeException | ArithmeticException e) {
      throw Refusal.invalid(
          Refusal.quote(text) + " is not an ISO 8601 time such as 2025-10-26T08:00:00Z");
    }
  }

  public static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw Refusal.invalid(Refusal.quote(name) + " is not a time zone such as Europe/Berlin");
    }
  }

  /** The first instant at which the wall clock shows this time, or has just skipped it. */
  public static long firstInstant(LocalDateTime local, ZoneId zone) {
    ZoneOffsetTransition change = zone.getRules().getTransition(local);
    return (change != null && change.isGap() ? change.getInstant() : local.atZone(zone).toInstant())
        .toEpochMilli();
  }

  static LocalDateTime local(long time, ZoneId zone) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(time), zone);
  }

  private static long checked(Instant instant) {
    long time = instant.toEpochMilli();
    if (!Span.ALL.contains(time)) {
      throw Refusal.invalid(instant + " is outside the years 1 to 9999");
    }
    return time;
  }
}
