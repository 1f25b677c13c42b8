package org.archivar.connector.s7;

import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.archivar.connector.driver.InvalidDataException;

/** S7's time types whose every value is a whole number of milliseconds. Dates are taken as UTC. */
enum S7Time {
  /** Signed milliseconds. */
  TIME(4),
  /** Two bits of time base, and three BCD digits. */
  S5TIME(2),
  /** Milliseconds since midnight. */
  TOD(4),
  /** Days since 1990. */
  DATE(2),
  /** BCD: year, month, day, hour, minute, second, three digits of milliseconds, weekday. */
  DT(8);

  private static final long DAY = 86_400_000;
  private static final long FIRST_DAY = LocalDate.of(1990, 1, 1).toEpochDay();
  private static final long LAST_DAY = LocalDate.of(2168, 12, 31).toEpochDay();
  private static final long DT_ENDS = LocalDate.of(2090, 1, 1).toEpochDay() * DAY;

  private final int width;

  S7Time(int width) {
    this.width = width;
  }

  int width() {
    return width;
  }

  long decode(ByteBuffer bytes) throws InvalidDataException {
    return switch (this) {
      case TIME -> bytes.getInt(0);
      case S5TIME -> {
        InvalidDataException.unless(
            bytes.getChar(0) >> 14 == 0, "the S5TIME has no valid time base");
        yield fromBcd(bytes.getChar(0), 3) * (long) Math.pow(10, 1 + (bytes.getChar(0) >> 12));
      }
      case TOD -> timeOfDay(bytes.getInt(0));
      case DATE -> {
        InvalidDataException.unless(
            FIRST_DAY + bytes.getChar(0) <= LAST_DAY, "the DATE is after 2168");
        yield (FIRST_DAY + bytes.getChar(0)) * DAY;
      }
      case DT -> decodeDateAndTime(bytes);
    };
  }

  byte[] encode(long millis) throws InvalidDataException {
    ByteBuffer bytes = ByteBuffer.allocate(width);
    return (switch (this) {
          case TIME -> {
            InvalidDataException.unless(
                millis == (int) millis,
                "an S7 TIME holds 24 days, 20 hours and 31 minutes either way");
            yield bytes.putInt((int) millis);
          }
          case S5TIME -> bytes.putChar((char) s5Time(millis));
          case TOD -> bytes.putInt((int) timeOfDay(millis));
          case DATE -> {
            InvalidDataException.unless(
                millis % DAY == 0 && millis / DAY >= FIRST_DAY && millis / DAY <= LAST_DAY,
                "an S7 DATE is a day from 1990 to 2168");
            yield bytes.putChar((char) (millis / DAY - FIRST_DAY));
          }
          case DT -> encodeDateAndTime(millis, bytes);
        })
        .array();
  }

  private static long timeOfDay(long millis) throws InvalidDataException {
    InvalidDataException.unless(millis >= 0 && millis < DAY, "the TOD is not within a day");
    return millis;
  }

  private static int s5Time(long millis) throws InvalidDataException {
    for (int base = 0, step = 10; base < 4; base++, step *= 10) {
      if (millis >= 0 && millis % step == 0 && millis / step < 1_000) {
        return (base << 12) | toBcd((int) (millis / step));
      }
    }
    throw new InvalidDataException("an S5TIME is up to 999 steps of 10 ms, 100 ms, 1 s or 10 s");
  }

  private static long decodeDateAndTime(ByteBuffer bytes) throws InvalidDataException {
    int[] fields = new int[6];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = fromBcd(bytes.get(i), 2);
    }
    try {
      return LocalDateTime.of(
                  fields[0] + (fields[0] < 90 ? 2000 : 1900),
                  fields[1],
                  fields[2],
                  fields[3],
                  fields[4],
                  fields[5])
              .toInstant(ZoneOffset.UTC)
              .toEpochMilli()
          + fromBcd(bytes.getChar(6) >> 4, 3);
    } catch (DateTimeException e) {
      throw new InvalidDataException("the DATE_AND_TIME is not in the calendar");
    }
  }

  private static ByteBuffer encodeDateAndTime(long millis, ByteBuffer bytes)
      throws InvalidDataException {
    InvalidDataException.unless(
        millis >= FIRST_DAY * DAY && millis < DT_ENDS, "an S7 DATE_AND_TIME is from 1990 to 2089");
    OffsetDateTime time = Instant.ofEpochMilli(millis).atOffset(ZoneOffset.UTC);
    IntStream.of(
            time.getYear() % 100,
            time.getMonthValue(),
            time.getDayOfMonth(),
            time.getHour(),
            time.getMinute(),
            time.getSecond())
        .forEach(field -> bytes.put((byte) toBcd(field)));
    int sundayFirst = time.getDayOfWeek().getValue() % 7 + 1;
    return bytes.putChar((char) ((toBcd((int) (millis % 1_000)) << 4) | sundayFirst));
  }

  private static int fromBcd(int bcd, int digits) throws InvalidDataException {
    int number = 0;
    for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
      int digit = (bcd >> shift) & 0xF;
      InvalidDataException.unless(digit <= 9, "the bytes are not valid BCD");
      number = 10 * number + digit;
    }
    return number;
  }

  private static int toBcd(int number) {
    return Integer.parseInt(Integer.toString(number), 16);
  }
}
