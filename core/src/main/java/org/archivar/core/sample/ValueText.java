package org.archivar.core.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;

/** Writes and reads values as text. Reading what was written gives the same value. */
public final class ValueText {
  public static final int MAX_STRING_BYTES = 65_536;

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");
  private static final int LONGEST_NUMBER = 400;

  private ValueText() {}

  public static String format(DataType type, Value value) {
    long bits = value.bits();
    return switch (type) {
      case STRING, WSTRING -> requireNonNull(value.text());
      case BOOL -> bits == 0 ? "false" : "true";
      case REAL -> NumberOutput.toString(Float.intBitsToFloat((int) bits), true);
      case LREAL -> NumberOutput.toString(Double.longBitsToDouble(bits), true);
      case ULINT, LWORD -> Long.toUnsignedString(bits);
      case TIME -> Duration.ofMillis(bits).toString();
      case DATE ->
          bits % Times.DAY == 0
              ? LocalDate.ofEpochDay(bits / Times.DAY).toString()
              : Times.format(bits);
      case DT -> Times.format(bits);
      case TOD ->
          bits >= 0 && bits < Times.DAY
              ? DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(bits * 1_000_000))
              : Long.toString(bits);
      default -> Long.toString(bits);
    };
  }

  /** Whether the value can stand in JSON without quotes, so that every reader gets it exactly. */
  public static boolean isBareInJson(DataType type, long bits) {
    return switch (type) {
      case LINT, ULINT, LWORD, STRING, WSTRING, TIME, DATE, DT, TOD -> false;
      default -> Double.isFinite(type.toDouble(bits));
    };
  }

  /** Refuses what the type cannot hold; nothing is cut or wrapped to fit. */
  public static Value parse(DataType type, String text) {
    if (type.isText()) {
      return Value.of(checked(text));
    }
    try {
      if (text.length() <= LONGEST_NUMBER) {
        return Value.of(bits(type, text.strip()));
      }
    } catch (NumberFormatException | ArithmeticException | DateTimeException e) {
      throw wrongType(type, text);
    }
    throw wrongType(type, text);
  }

  private static long bits(DataType type, String text) {
    return switch (type) {
      case BOOL ->
          text.equalsIgnoreCase("true")
              ? 1
              : text.equalsIgnoreCase("false") ? 0 : integer(type, text);
      case REAL -> Integer.toUnsignedLong(Float.floatToRawIntBits((float) real(type, text)));
      case LREAL -> Double.doubleToRawLongBits(real(type, text));
      case TIME ->
          DECIMAL.matcher(text).matches() ? integer(type, text) : wholeMillis(Duration.parse(text));
      case TOD ->
          text.contains(":")
              ? wholeMillis(Duration.ofNanos(LocalTime.parse(text).toNanoOfDay()))
              : integer(type, text);
      case DATE, DT -> Times.parse(text, ZoneOffset.UTC);
      default -> integer(type, text);
    };
  }

  public static boolean isDecimal(String text) {
    return DECIMAL.matcher(text).matches();
  }

  private static long wholeMillis(Duration duration) {
    if (duration.toNanosPart() % 1_000_000 != 0) {
      throw new ArithmeticException();
    }
    return duration.toMillis();
  }

  private static long integer(DataType type, String text) {
    if (!DECIMAL.matcher(text).matches()) {
      throw new NumberFormatException();
    }
    BigInteger number = new BigDecimal(text).toBigIntegerExact();
    if (number.compareTo(type.smallest()) < 0 || number.compareTo(type.largest()) > 0) {
      throw new ArithmeticException();
    }
    return number.longValue();
  }

  private static double real(DataType type, String text) {
    if (DECIMAL.matcher(text).matches()) {
      // A REAL is rounded once, from the digits; going through a double would round twice.
      double number = type == DataType.REAL ? Float.parseFloat(text) : Double.parseDouble(text);
      if (Double.isInfinite(number)) {
        throw new ArithmeticException();
      }
      return number;
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "nan" -> Double.NaN;
      case "infinity", "+infinity", "inf", "+inf" -> Double.POSITIVE_INFINITY;
      case "-infinity", "-inf" -> Double.NEGATIVE_INFINITY;
      default -> throw new NumberFormatException();
    };
  }

  private static String checked(String text) {
    if (text.length() > MAX_STRING_BYTES || text.getBytes(UTF_8).length > MAX_STRING_BYTES) {
      throw Refusal.invalid("a string may have at most 64 KiB in UTF-8");
    }
    return wellFormed(text);
  }

  /** Refuses half a surrogate pair, which UTF-8 would silently turn into a question mark. */
  public static String wellFormed(String text) {
    if (text.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
      throw Refusal.invalid(Refusal.quote(text) + " is not valid Unicode");
    }
    return text;
  }

  private static Refusal wrongType(DataType type, String text) {
    String expected =
        switch (type) {
          case BOOL -> "true, false, 0 or 1";
          case REAL, LREAL -> "a number in its range with a decimal point, NaN or Infinity";
          case TIME -> "a duration such as PT1.5S, or milliseconds";
          case TOD -> "a time of day such as 23:59:59.999";
          default -> "a whole number from " + type.smallest() + " to " + type.largest();
        };
    return Refusal.invalid(
        Refusal.quote(text) + " is not of type " + type + "; expected " + expected);
  }
}
