package org.archivar.core.export.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.zone.ZoneOffsetTransition;
import java.util.Locale;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;

/** Writes ISO 8601 times. The slow calendar is asked only for a new day or a new offset. */
final class IsoTimeWriter {
  private static final DateTimeFormatter ISO =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXXXX", Locale.ROOT);
  private static final int CLOCK_LENGTH = 12;

  private final ZoneId zone;
  private Span sameDay = Span.NONE;
  private long midnight;
  private long lastTime;
  private byte[] text = {};
  private int clock;

  IsoTimeWriter(ZoneId zone) {
    this.zone = zone;
  }

  void iso(long time, TextBuffer out) {
    update(time);
    out.add(text);
  }

  void date(long time, TextBuffer out) {
    update(time);
    out.add(text, 0, clock - 1);
  }

  void timeOfDay(long time, TextBuffer out) {
    update(time);
    out.add(text, clock, clock + CLOCK_LENGTH);
  }

  private void update(long time) {
    if (!sameDay.contains(time)) {
      ZonedDateTime local = Instant.ofEpochMilli(time).atZone(zone);
      String iso = ISO.format(local);
      text = iso.getBytes(UTF_8);
      clock = iso.indexOf('T') + 1;
      midnight = time - local.getLong(ChronoField.MILLI_OF_DAY);
      ZoneOffsetTransition change = zone.getRules().nextTransition(local.toInstant());
      sameDay =
          new Span(
              time,
              Math.min(
                  midnight + Times.DAY,
                  change == null ? Long.MAX_VALUE : change.getInstant().toEpochMilli()));
    } else if (time != lastTime) {
      int millis = (int) (time - midnight);
      twoDigits(clock, millis / 3_600_000);
      twoDigits(clock + 3, millis / 60_000 % 60);
      twoDigits(clock + 6, millis / 1000 % 60);
      twoDigits(clock + 9, millis % 1000 / 10);
      text[clock + 11] = (byte) ('0' + millis % 10);
    }
    lastTime = time;
  }

  private void twoDigits(int at, int number) {
    text[at] = (byte) ('0' + number / 10);
    text[at + 1] = (byte) ('0' + number % 10);
  }
}
