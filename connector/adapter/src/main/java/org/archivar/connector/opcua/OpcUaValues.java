package org.archivar.connector.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.driver.PlcNumbers;
import org.archivar.connector.driver.Readings;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.jspecify.annotations.Nullable;

/**
 * Converts between OPC UA values and IEC types. What would not survive the conversion is refused.
 */
final class OpcUaValues {
  private static final int MAX_STRING_BYTES = 65_536;

  /** 100 ns steps from 1601 to 1970. */
  private static final long EPOCH = 116_444_736_000_000_000L;

  private static final long LAST_MILLISECOND = 253_402_300_799_999L;
  private static final long OVERFLOW_BITS = 0x480;

  /** The first IEC type that has each of Milo's classes as its own. */
  private static final Map<Class<?>, PlcType> TYPES =
      Stream.of(PlcType.values())
          .collect(
              Collectors.toMap(
                  type -> natural(type, new PlcValue(0, "")).getClass(),
                  type -> type,
                  (first, later) -> first));

  private OpcUaValues() {}

  static void add(Readings readings, Point point, DataValue value) {
    StatusCode status = value.statusCode();
    boolean text = point.type() == PlcType.STRING || point.type() == PlcType.WSTRING;
    // The standard lets a server send an empty string as a null one.
    Object raw = text ? requireNonNullElse(value.value().value(), "") : value.value().value();
    if (status.isBad() || raw == null) {
      readings.fault(point, status.isBad() ? MiloCalls.name(status) : "the node has no value");
      return;
    }
    DateTime stamp =
        value.sourceTime() != null && !value.sourceTime().isNull()
            ? value.sourceTime()
            : value.serverTime();
    long time = stamp == null || stamp.isNull() ? ValueBatch.NO_TIME : millis(stamp);
    int flags =
        (status.isUncertain() ? ValueBatch.UNCERTAIN : 0)
            | ((status.value() & OVERFLOW_BITS) == OVERFLOW_BITS ? ValueBatch.OVERFLOW : 0);
    try {

      readings
          .values()
          .add(
              point.handle(),
              time,
              text ? 0 : bits(point.type(), raw),
              text ? text(raw) : null,
              flags);
    } catch (ArithmeticException e) {
      readings.fault(
          point,
          "the PLC's " + raw.getClass().getSimpleName() + " does not fit the type " + point.type());
    }
  }

  /** Whether the value is a BOOL or a number, or an array of them. */
  static boolean isPlain(@Nullable Object raw) {
    return raw instanceof Boolean
        || raw instanceof Number
        || raw instanceof ByteString
        || raw instanceof Boolean[]
        || raw instanceof Number[];
  }

  /** Adds a plain value as a little-endian PLC has it in its memory; false for any other. */
  static boolean append(@Nullable Object raw, ByteArrayOutputStream memory) {
    if (raw instanceof Object[] elements) {
      return Stream.of(elements).allMatch(element -> append(element, memory));
    }
    if (raw instanceof ByteString bytes) {
      memory.writeBytes(bytes.bytesOrEmpty());
      return true;
    }
    PlcType type = raw == null ? null : TYPES.get(raw.getClass());
    if (raw == null || type == null || PlcNumbers.width(type) == 0) {
      return false;
    }
    memory.writeBytes(
        PlcNumbers.put(
                type,
                bits(type, raw),
                ByteBuffer.allocate(PlcNumbers.width(type)).order(ByteOrder.LITTLE_ENDIAN))
            .array());
    return true;
  }

  private static long millis(DateTime time) {
    return Math.min(LAST_MILLISECOND, Math.floorDiv(Math.max(0, time.utcTime()) - EPOCH, 10_000));
  }

  private static String text(Object raw) {
    String text =
        raw instanceof LocalizedText localized
            ? requireNonNullElse(localized.text(), "")
            : as(String.class, raw);
    exact(
        text.length() * 3L <= MAX_STRING_BYTES || text.getBytes(UTF_8).length <= MAX_STRING_BYTES);
    return text;
  }

  private static long bits(PlcType type, Object raw) {
    return switch (type) {
      case REAL ->
          Integer.toUnsignedLong(
              Float.floatToRawIntBits(raw instanceof Float real ? real : narrow(real(raw))));
      case LREAL -> Double.doubleToRawLongBits(real(raw));
      case DATE, DT -> millis(as(DateTime.class, raw));
      case ULINT, LWORD ->
          raw instanceof ULong unsigned
              ? unsigned.longValue()
              : within(whole(raw), 0, Long.MAX_VALUE);
      case BOOL -> within(whole(raw), 0, 1);
      case SINT -> within(whole(raw), Byte.MIN_VALUE, Byte.MAX_VALUE);
      case USINT, BYTE -> within(whole(raw), 0, 0xFF);
      case INT -> within(whole(raw), Short.MIN_VALUE, Short.MAX_VALUE);
      case UINT, WORD -> within(whole(raw), 0, 0xFFFF);
      case DINT -> within(whole(raw), Integer.MIN_VALUE, Integer.MAX_VALUE);
      case UDINT, DWORD, TOD -> within(whole(raw), 0, 0xFFFF_FFFFL);
      default -> whole(raw);
    };
  }

  /** The value in the type that the node has now, which a server insists on. */
  static Variant variant(PlcType type, PlcValue value, @Nullable Object current)
      throws PlcException {
    Object natural = natural(type, value);
    if (current == null || current.getClass() == natural.getClass()) {
      return new Variant(natural);
    }
    try {
      if (current instanceof LocalizedText) {
        return new Variant(new LocalizedText(as(String.class, natural)));
      }
      PlcType target =
          Optional.ofNullable(TYPES.get(current.getClass())).orElseThrow(ArithmeticException::new);
      exact(target != PlcType.STRING);
      return new Variant(natural(target, new PlcValue(bits(target, natural), null)));
    } catch (ArithmeticException e) {
      throw new PlcException(
          PlcException.Reason.REJECTED,
          "the value does not fit the PLC's " + current.getClass().getSimpleName());
    }
  }

  private static Object natural(PlcType type, PlcValue value) {
    long bits = value.bits();
    return switch (type) {
      case BOOL -> Boolean.valueOf(bits != 0);
      case SINT -> Byte.valueOf((byte) bits);
      case USINT, BYTE -> UByte.valueOf(bits);
      case INT -> Short.valueOf((short) bits);
      case UINT, WORD -> UShort.valueOf((int) bits);
      case DINT -> Integer.valueOf((int) bits);
      case UDINT, DWORD, TOD -> UInteger.valueOf(bits);
      case LINT, TIME -> Long.valueOf(bits);
      case ULINT, LWORD -> ULong.valueOf(new BigInteger(Long.toUnsignedString(bits)));
      case REAL -> Float.valueOf(Float.intBitsToFloat((int) bits));
      case LREAL -> Double.valueOf(Double.longBitsToDouble(bits));
      case STRING, WSTRING -> requireNonNull(value.text());
      case DATE, DT -> new DateTime(bits * 10_000 + EPOCH);
    };
  }

  private static long whole(Object raw) {
    if (raw instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    Number number = as(Number.class, raw);
    if (raw instanceof Float || raw instanceof Double) {
      exact(
          Math.rint(number.doubleValue()) == number.doubleValue()
              && Math.abs(number.doubleValue()) < 0x1p63);
    }
    exact(!(raw instanceof ULong) || number.longValue() >= 0);
    return number.longValue();
  }

  private static double real(Object raw) {
    if (raw instanceof Float || raw instanceof Double) {
      return ((Number) raw).doubleValue();
    }
    return (double) within(whole(raw), -(1L << 53), 1L << 53);
  }

  private static float narrow(double real) {
    exact(Double.isNaN(real) || (double) (float) real == real);
    return (float) real;
  }

  private static long within(long number, long min, long max) {
    exact(number >= min && number <= max);
    return number;
  }

  private static <T> T as(Class<T> type, Object raw) {
    exact(type.isInstance(raw));
    return type.cast(raw);
  }

  private static void exact(boolean fits) {
    if (!fits) {
      throw new ArithmeticException();
    }
  }
}
