package org.archivar.connector.nvl;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.PlcNumbers;
import org.archivar.connector.driver.PlcStrings;
import org.jspecify.annotations.Nullable;

/**
 * An elementary variable or array element, and its place in a list's packets.
 *
 * @param type null for an element that takes room but cannot be recorded
 */
record ListElement(String name, @Nullable PlcType type, int packet, int offset, int width) {
  private static final long DAY = 86_400_000;

  PlcValue decode(byte[] data, Charset encoding) throws InvalidDataException {
    ByteBuffer bytes = ByteBuffer.wrap(data).slice(offset, width).order(ByteOrder.LITTLE_ENDIAN);
    PlcType known = requireNonNull(type);
    if (known == PlcType.STRING || known == PlcType.WSTRING) {
      int length = PlcStrings.beforeZero(bytes, known == PlcType.STRING ? 1 : 2);
      InvalidDataException.unless(
          length < width, "the string does not end within its declared length");
      return PlcStrings.decode(bytes.limit(length), known == PlcType.STRING ? encoding : UTF_16LE);
    }
    long bits =
        switch (known) {
          case BOOL -> PlcNumbers.get(PlcType.BYTE, bytes, 0);
          case TIME, TOD -> PlcNumbers.get(PlcType.UDINT, bytes, 0);
          case DATE, DT -> 1_000 * PlcNumbers.get(PlcType.UDINT, bytes, 0);
          default -> PlcNumbers.get(known, bytes, 0);
        };
    InvalidDataException.unless(known != PlcType.BOOL || bits <= 1, "the BOOL is neither 0 nor 1");
    InvalidDataException.unless(known != PlcType.TOD || bits < DAY, "the TOD is not within a day");
    InvalidDataException.unless(
        known != PlcType.DATE || bits % DAY == 0, "the DATE is not a whole day");
    return new PlcValue(bits, null);
  }

  boolean differs(byte[] data, byte[] before) {
    return !Arrays.equals(data, offset, offset + width, before, offset, offset + width);
  }
}
