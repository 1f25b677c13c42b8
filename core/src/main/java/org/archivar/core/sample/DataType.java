package org.archivar.core.sample;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;

/**
 * The IEC 61131-3 types. A value is 64 bits: the number itself, the IEEE 754 pattern of a REAL or
 * LREAL, or milliseconds (since 1970 for DATE and DT). Strings are text instead.
 */
public enum DataType {
  BOOL(8, 1, false),
  SINT(10, 8, true),
  USINT(9, 8, false),
  BYTE(22, 8, false),
  INT(1, 16, true),
  UINT(2, 16, false),
  WORD(23, 16, false),
  DINT(3, 32, true),
  UDINT(4, 32, false),
  DWORD(24, 32, false),
  LINT(26, 64, true),
  ULINT(27, 64, false),
  LWORD(28, 64, false),
  REAL(5, 32, false),
  LREAL(6, 64, true),
  STRING(12, 0, false),
  WSTRING(21, 0, false),
  TIME(17, 64, true),
  DATE(18, 64, true),
  DT(20, 64, true),
  TOD(19, 32, false);

  private final int code;
  private final int width;
  private final boolean signed;

  DataType(int code, int width, boolean signed) {
    this.code = code;
    this.width = width;
    this.signed = signed;
  }

  /** The number that stands for the type in files. */
  public int code() {
    return code;
  }

  public static Optional<DataType> ofCode(int code) {
    return Arrays.stream(values()).filter(type -> type.code == code).findFirst();
  }

  public boolean isText() {
    return width == 0;
  }

  public boolean isNumber() {
    return !isText() && this != BOOL && this != TIME && this != DATE && this != DT && this != TOD;
  }

  /** Returns the bits of the value of this type that is closest to the number. */
  public long nearest(double number) {
    if (this == REAL || this == LREAL) {
      return this == REAL
          ? Integer.toUnsignedLong(Float.floatToRawIntBits((float) number))
          : Double.doubleToRawLongBits(number);
    }
    return BigDecimal.valueOf(Math.max(-0x1p64, Math.min(0x1p64, number)))
        .setScale(0, RoundingMode.HALF_UP)
        .toBigInteger()
        .max(smallest())
        .min(largest())
        .longValue();
  }

  BigInteger smallest() {
    return signed ? BigInteger.ONE.shiftLeft(width - 1).negate() : BigInteger.ZERO;
  }

  BigInteger largest() {
    return BigInteger.ONE.shiftLeft(signed ? width - 1 : width).subtract(BigInteger.ONE);
  }

  /** The value as a number for statistics. Integers beyond 2^53 are rounded. */
  public double toDouble(long bits) {
    return switch (this) {
      case REAL -> Float.intBitsToFloat((int) bits);
      case LREAL -> Double.longBitsToDouble(bits);
      case ULINT, LWORD -> bits >= 0 ? (double) bits : ((bits >>> 1) | (bits & 1)) * 2.0;
      default -> (double) bits;
    };
  }

  /**
   * Maps the bits to a number that sorts exactly as the values do. The mapping is its own inverse.
   */
  public long rank(long bits) {
    return switch (this) {
      case REAL -> (int) bits < 0 ? bits ^ 0xFFFF_FFFF_7FFF_FFFFL : bits;
      case LREAL -> bits < 0 ? bits ^ Long.MAX_VALUE : bits;
      case ULINT, LWORD -> bits ^ Long.MIN_VALUE;
      default -> bits;
    };
  }
}
