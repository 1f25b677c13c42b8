package org.archivar.connector.driver;

import java.nio.ByteBuffer;
import org.archivar.connector.api.PlcType;

/** BOOLs and numbers as they lie in a PLC's memory. */
public final class PlcNumbers {
  private PlcNumbers() {}

  /**
   * A value's size in bytes. It is 0 for strings and times, whose layout depends on the make of
   * PLC.
   */
  public static int width(PlcType type) {
    return switch (type) {
      case BOOL, SINT, USINT, BYTE -> 1;
      case INT, UINT, WORD -> 2;
      case DINT, UDINT, DWORD, REAL -> 4;
      case LINT, ULINT, LWORD, LREAL -> 8;
      case STRING, WSTRING, TIME, DATE, DT, TOD -> 0;
    };
  }

  /** The bits of the value at the offset, in the buffer's byte order. */
  public static long get(PlcType type, ByteBuffer memory, int at) {
    return switch (type) {
      case BOOL -> memory.get(at) == 0 ? 0 : 1;
      case SINT -> memory.get(at);
      case USINT, BYTE -> Byte.toUnsignedLong(memory.get(at));
      case INT -> memory.getShort(at);
      case UINT, WORD -> Short.toUnsignedLong(memory.getShort(at));
      case DINT -> memory.getInt(at);
      case UDINT, DWORD, REAL -> Integer.toUnsignedLong(memory.getInt(at));
      case LINT, ULINT, LWORD, LREAL -> memory.getLong(at);
      case STRING, WSTRING, TIME, DATE, DT, TOD ->
          throw new IllegalArgumentException(type + " has no common layout");
    };
  }

  /** Appends the value, in the buffer's byte order. */
  public static ByteBuffer put(PlcType type, long bits, ByteBuffer memory) {
    return switch (width(type)) {
      case 1 -> memory.put((byte) bits);
      case 2 -> memory.putShort((short) bits);
      case 4 -> memory.putInt((int) bits);
      case 8 -> memory.putLong(bits);
      default -> throw new IllegalArgumentException(type + " has no common layout");
    };
  }
}
