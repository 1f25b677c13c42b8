package org.archivar.connector.s7;

import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.BlockPoller;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.MemorySpan;
import org.archivar.connector.driver.PlcNumbers;
import org.archivar.connector.driver.PlcStrings;
import org.jspecify.annotations.Nullable;

/**
 * A value in an S7 CPU, such as {@code DB1.DBX0.1}, {@code MD4} or {@code DB1.DBB8:STRING[20]}.
 *
 * @param span in bytes; its area is the data block's number, and then the byte that names the area
 * @param time the kind of time; null for a value that is not a time
 */
record S7Address(MemorySpan span, PlcType type, int bit, @Nullable S7Time time, Charset charset)
    implements BlockPoller.Cell {
  static final int INPUTS = 0x81;
  static final int OUTPUTS = 0x82;
  static final int FLAGS = 0x83;
  static final int DATA_BLOCK = 0x84;

  /** The protocol counts bits, in three bytes. */
  static final int AREA_SIZE = 1 << 21;

  private static final int DEFAULT_LENGTH = 254;
  private static final Pattern FORM =
      Pattern.compile(
          "(?:%|P#)?(?:DB(?<db>\\d{1,5})\\.DB(?=[XBWD])|(?<area>[IEQAM]))(?<size>[XBWD]?)(?<byte>\\d{1,7})(?:\\.(?<bit>[0-7]))?(?::(?<as>S5TIME|W?STRING)(?:\\[(?<length>\\d{1,5})])?)?");

  static S7Address of(Point point, Charset encoding) throws InvalidDataException {
    Matcher parts = FORM.matcher(point.address().toUpperCase(Locale.ROOT));
    InvalidDataException.unless(
        parts.matches() && "X".contains(parts.group("size")) == (parts.group("bit") != null),
        "expected an S7 address such as DB1.DBX0.1, DB1.DBW2, MD4, I0.0, QW2 or"
            + " DB1.DBB8:STRING[20]");
    PlcType type = point.type();
    String as = parts.group("as");
    boolean s5 = "S5TIME".equals(as);
    InvalidDataException.unless(
        as == null || (s5 ? type == PlcType.TIME : type.name().equals(as)),
        "an address with :" + as + " does not hold a " + type);
    InvalidDataException.unless(!s5 || parts.group("length") == null, "only a string has a length");
    S7Time time =
        switch (type) {
          case TIME -> s5 ? S7Time.S5TIME : S7Time.TIME;
          case TOD -> S7Time.TOD;
          case DATE -> S7Time.DATE;
          case DT -> S7Time.DT;
          default -> null;
        };
    int width =
        time != null
            ? time.width()
            : isText(type) ? textWidth(type, parts.group("length")) : PlcNumbers.width(type);
    int bit = parts.group("bit") == null ? 0 : Integer.parseInt(parts.group("bit"));
    checkSize(type, width, parts.group("size"), bit);
    MemorySpan span = new MemorySpan(area(parts), Integer.parseInt(parts.group("byte")), width);
    InvalidDataException.unless(
        span.end() <= AREA_SIZE, "the value reaches beyond the last byte, " + (AREA_SIZE - 1));
    return new S7Address(span, type, bit, time, type == PlcType.WSTRING ? UTF_16BE : encoding);
  }

  private static int area(Matcher parts) throws InvalidDataException {
    if (parts.group("db") == null) {
      return switch (parts.group("area")) {
        case "I", "E" -> INPUTS;
        case "Q", "A" -> OUTPUTS;
        default -> FLAGS;
      };
    }
    int number = Integer.parseInt(parts.group("db"));
    InvalidDataException.unless(
        number >= 1 && number <= 0xFFFF, "data blocks are numbered from 1 to 65535");
    return (number << 8) | DATA_BLOCK;
  }

  private static int textWidth(PlcType type, @Nullable String declared)
      throws InvalidDataException {
    int length = declared == null ? DEFAULT_LENGTH : Integer.parseInt(declared);
    int most = type == PlcType.STRING ? 254 : 16_382;
    InvalidDataException.unless(
        length >= 1 && length <= most, "a " + type + " holds 1 to " + most + " characters");
    return (2 + length) * characterWidth(type);
  }

  /**
   * A type without a size letter of its own is addressed by its first byte, or by bit 0 of that
   * byte.
   */
  private static void checkSize(PlcType type, int width, String size, int bit)
      throws InvalidDataException {
    boolean isBit = "X".contains(size);
    if (type == PlcType.BOOL) {
      InvalidDataException.unless(isBit, "a BOOL needs a bit address such as DB1.DBX0.0 or M0.0");
    } else if (isText(type) || width > 4) {
      InvalidDataException.unless(
          size.equals("B") || (isBit && bit == 0),
          "a " + type + " is named by its first byte, as in DB1.DBB8 or DB1.DBX8.0");
    } else {
      String letter = width == 1 ? "B" : width == 2 ? "W" : "D";
      InvalidDataException.unless(
          size.equals(letter),
          "a %s has %d bits, and needs an address such as DB1.DB%s0 or M%s0"
              .formatted(type, 8 * width, letter, letter));
    }
  }

  private static boolean isText(PlcType type) {
    return type == PlcType.STRING || type == PlcType.WSTRING;
  }

  boolean isText() {
    return isText(type);
  }

  private static int characterWidth(PlcType type) {
    return type == PlcType.WSTRING ? 2 : 1;
  }

  /**
   * The place of a string's declared length. The current length follows it, and then the
   * characters.
   */
  MemorySpan declaration() {
    return new MemorySpan(span.area(), span.start(), characterWidth(type));
  }

  /**
   * A different declared length means that the address assumes a wrong layout, or names no string.
   */
  void checkDeclaration(ByteBuffer bytes) throws InvalidDataException {
    if (lengthField(bytes, 0) != room()) {
      throw new InvalidDataException(
          "the PLC has a %s[%d] there, not a %s[%d]"
              .formatted(type, lengthField(bytes, 0), type, room()));
    }
  }

  private int room() {
    return span.length() / characterWidth(type) - 2;
  }

  private int lengthField(ByteBuffer bytes, int index) {
    return type == PlcType.WSTRING
        ? bytes.getChar(2 * index)
        : Byte.toUnsignedInt(bytes.get(index));
  }

  @Override
  public PlcValue decode(ByteBuffer bytes) throws InvalidDataException {
    if (isText()) {
      checkDeclaration(bytes);
      InvalidDataException.unless(
          lengthField(bytes, 1) <= room(), "the string's length is beyond its maximum");
      return PlcStrings.decode(
          bytes.slice(2 * characterWidth(type), lengthField(bytes, 1) * characterWidth(type)),
          charset);
    }
    return new PlcValue(
        time != null
            ? time.decode(bytes)
            : type == PlcType.BOOL ? (bytes.get(0) >> bit) & 1 : PlcNumbers.get(type, bytes, 0),
        null);
  }

  /** The bytes to write. For a string, they begin after its {@link #declaration}. */
  byte[] encode(PlcValue value) throws InvalidDataException {
    if (isText()) {
      int width = characterWidth(type);
      byte[] text = PlcStrings.encode(value, charset, room() * width);
      return PlcNumbers.put(
              width == 1 ? PlcType.BYTE : PlcType.WORD,
              text.length / width,
              ByteBuffer.allocate(width + text.length))
          .put(text)
          .array();
    }
    return time != null
        ? time.encode(value.bits())
        : PlcNumbers.put(type, value.bits(), ByteBuffer.allocate(span.length())).array();
  }
}
