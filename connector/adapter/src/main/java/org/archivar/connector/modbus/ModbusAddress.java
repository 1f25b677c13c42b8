package org.archivar.connector.modbus;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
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

/**
 * A value in a Modbus device, such as {@code coil:3}, {@code holding:10.15}, {@code input:4@CDAB}
 * or {@code holding:20[16]}.
 *
 * @param bit in its register, or {@link #WHOLE}
 * @param textBytes the room of a string; else 0
 */
record ModbusAddress(
    ModbusTable table,
    int start,
    PlcType type,
    int bit,
    int textBytes,
    RegisterOrder order,
    Charset charset)
    implements BlockPoller.Cell {
  static final int WHOLE = -1;

  /** The limit comes from the 123 registers that one request can write. */
  private static final int MAX_TEXT_BYTES = 246;

  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(coil|discrete|input|holding):(\\d{1,5})(?:\\.(\\d{1,2})|\\[(\\d{1,4})])?(?:@(ABCD|CDAB|BADC|DCBA))?");

  static ModbusAddress of(Point point, ModbusOptions options) throws InvalidDataException {
    Matcher parts = FORM.matcher(point.address());
    InvalidDataException.unless(
        parts.matches(),
        "expected a Modbus address, counted from 0, such as coil:0, discrete:0, input:0, holding:0,"
            + " holding:0.15, holding:0[20] or holding:0@CDAB");
    PlcType type = point.type();
    ModbusTable table = table(parts);
    boolean text = type == PlcType.STRING || type == PlcType.WSTRING;
    int bit = parts.group(3) == null ? WHOLE : Integer.parseInt(parts.group(3));
    int width = type == PlcType.WSTRING ? 2 : 1;
    int textBytes = parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4)) * width;
    if (table.hasBits()) {
      InvalidDataException.unless(
          type == PlcType.BOOL, "a coil or discrete input is a BOOL, not a " + type);
      InvalidDataException.unless(
          parts.end(2) == parts.end(), "a coil or discrete input has no bit, length or byte order");
    } else {
      InvalidDataException.unless(
          text || PlcNumbers.width(type) > 0,
          "Modbus has no layout for a " + type + "; read it as a number");
      InvalidDataException.unless(
          type != PlcType.BOOL || bit != WHOLE,
          "a BOOL in a register needs its bit, as in holding:0.0");
      InvalidDataException.unless(
          type == PlcType.BOOL || bit == WHOLE, "a bit is a BOOL, not a " + type);
      InvalidDataException.unless(bit < 16, "a register has the bits 0 to 15");
      InvalidDataException.unless(
          text || parts.group(4) == null, "only a string has a length, not a " + type);
      InvalidDataException.unless(
          !text || (textBytes > 0 && textBytes <= MAX_TEXT_BYTES),
          "a "
              + type
              + " needs its length, from 1 to "
              + MAX_TEXT_BYTES / width
              + ", as in holding:0[20]");
    }
    ModbusAddress address =
        new ModbusAddress(
            table,
            Integer.parseInt(parts.group(2)),
            type,
            bit,
            textBytes,
            parts.group(5) == null
                ? options.order()
                : RegisterOrder.valueOf(parts.group(5).toUpperCase(Locale.ROOT)),
            type == PlcType.WSTRING ? UTF_16BE : options.encoding());
    InvalidDataException.unless(
        address.span().end() <= ModbusTable.SIZE,
        "the value reaches beyond the last address, 65535");
    return address;
  }

  /** Parses the address of a single coil, input or register. */
  static MemorySpan unit(String address) throws InvalidDataException {
    Matcher parts = FORM.matcher(address);
    InvalidDataException.unless(
        parts.matches()
            && parts.end(2) == parts.end()
            && Integer.parseInt(parts.group(2)) < ModbusTable.SIZE,
        "expected one coil, input or register, such as holding:0");
    return new MemorySpan(table(parts).area(), Integer.parseInt(parts.group(2)), 1);
  }

  private static ModbusTable table(Matcher parts) {
    return ModbusTable.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
  }

  @Override
  public MemorySpan span() {
    return new MemorySpan(
        table.area(), start, (Math.max(textBytes, PlcNumbers.width(type)) + 1) / 2);
  }

  @Override
  public PlcValue decode(ByteBuffer bytes) throws InvalidDataException {
    if (table.hasBits()) {
      return new PlcValue(bytes.get(0), null);
    }
    byte[] registers = new byte[bytes.remaining()];
    bytes.get(registers);
    if (textBytes > 0) {
      ByteBuffer text = ByteBuffer.wrap(order.reorderText(registers), 0, textBytes);
      return PlcStrings.decode(
          text.limit(PlcStrings.beforeZero(text, type == PlcType.WSTRING ? 2 : 1)), charset);
    }
    long bits =
        PlcNumbers.get(
            carrier(), ByteBuffer.wrap(order.reorder(registers)).order(order.ofMemory()), 0);
    if (bit != WHOLE) {
      return new PlcValue((bits >> bit) & 1, null);
    }
    if (PlcNumbers.width(type) == 1 && bits != (type == PlcType.SINT ? (byte) bits : bits & 0xFF)) {
      throw new InvalidDataException("the register's value does not fit the type " + type);
    }
    return new PlcValue(bits, null);
  }

  /** Returns the registers as they are sent. For a bit, all other bits are 0. */
  byte[] encode(PlcValue value) throws InvalidDataException {
    int length = 2 * span().length();
    if (textBytes > 0) {
      InvalidDataException.unless(
          requireNonNullElse(value.text(), "").indexOf(0) < 0,
          "the text has a zero character, which would end it");
      return order.reorderText(Arrays.copyOf(PlcStrings.encode(value, charset, textBytes), length));
    }
    long bits = bit == WHOLE ? value.bits() : value.bits() << bit;
    return order.reorder(
        PlcNumbers.put(carrier(), bits, ByteBuffer.allocate(length).order(order.ofMemory()))
            .array());
  }

  /** A one-byte type has a whole register to itself. */
  private PlcType carrier() {
    return PlcNumbers.width(type) > 1 ? type : type == PlcType.SINT ? PlcType.INT : PlcType.WORD;
  }
}
