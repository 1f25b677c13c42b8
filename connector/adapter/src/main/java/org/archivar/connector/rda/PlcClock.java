package org.archivar.connector.rda;

import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * Turns the wall-clock times of a block into instants. Of a time that the zone has twice, it takes
 * the later unless that lies after {@code next}.
 */
record PlcClock(ZoneId zone, long latest) {
  /** Year - 1900, month, day, and a time of day. */
  long dated(ByteBuffer block, int at, long next) throws ImpossibleBlockException {
    LocalDateTime time;
    try {
      time =
          LocalDate.of(1900 + field(block, at), field(block, at + 1), field(block, at + 2))
              .atTime(second(block, at + 3));
    } catch (DateTimeException e) {
      throw new ImpossibleBlockException(
          "%d-%02d-%02d is not a date"
              .formatted(1900 + field(block, at), field(block, at + 1), field(block, at + 2)));
    }
    return instant(time, millis(block, at + 3), next)
        .orElseThrow(() -> new ImpossibleBlockException(time + " does not exist in " + zone));
  }

  /** Hour, minute, second and hundredths, on the latest date on which that is not in the future. */
  long undated(ByteBuffer block, int at, long next) throws ImpossibleBlockException {
    LocalTime time = second(block, at);
    int millis = millis(block, at);
    for (LocalDate date = Instant.ofEpochMilli(latest).atZone(zone).toLocalDate();
        ;
        date = date.minusDays(1)) {
      OptionalLong instant = instant(date.atTime(time), millis, next);
      if (instant.isEmpty()
          && date.atTime(time).atZone(zone).toInstant().toEpochMilli() <= latest) {
        throw new ImpossibleBlockException(date.atTime(time) + " does not exist in " + zone);
      }
      if (instant.isPresent() && instant.getAsLong() <= latest) {
        return instant.getAsLong();
      }
    }
  }

  private OptionalLong instant(LocalDateTime time, int millis, long next) {
    long[] instants =
        zone.getRules().getValidOffsets(time).stream()
            .mapToLong(offset -> time.toInstant(offset).toEpochMilli() + millis)
            .toArray();
    OptionalLong inOrder = LongStream.of(instants).filter(instant -> instant <= next).max();
    return inOrder.isPresent() ? inOrder : LongStream.of(instants).min();
  }

  private static LocalTime second(ByteBuffer block, int at) throws ImpossibleBlockException {
    if (field(block, at) > 23
        || field(block, at + 1) > 59
        || field(block, at + 2) > 59
        || field(block, at + 3) > 100) {
      throw new ImpossibleBlockException(
          "%02d:%02d:%02d.%02d is not a time of day"
              .formatted(
                  field(block, at),
                  field(block, at + 1),
                  field(block, at + 2),
                  field(block, at + 3)));
    }
    return LocalTime.of(field(block, at), field(block, at + 1), field(block, at + 2));
  }

  /** PLCs that round write 100 hundredths. */
  private static int millis(ByteBuffer block, int at) {
    return 10 * field(block, at + 3);
  }

  private static int field(ByteBuffer block, int at) {
    return Byte.toUnsignedInt(block.get(at));
  }
}
