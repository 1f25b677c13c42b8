package org.archivar.benchmarks.data;

import java.util.Arrays;
import org.archivar.core.sample.DataType;

/**
 * One variable's samples, by rising time. Values are bits as {@link DataType} has them, or texts.
 */
public record Signal(long[] times, long[] bits, String[] texts, long[] statuses) {
  public Signal(int size, DataType type) {
    this(new long[size], new long[size], new String[type.isText() ? size : 0], new long[size]);
  }

  public int size() {
    return times.length;
  }

  public boolean sameAs(Signal other) {
    return Arrays.equals(times, other.times)
        && Arrays.equals(bits, other.bits)
        && Arrays.equals(texts, other.texts)
        && Arrays.equals(statuses, other.statuses);
  }

  public float real(int row) {
    return Float.intBitsToFloat((int) bits[row]);
  }

  public double lreal(int row) {
    return Double.longBitsToDouble(bits[row]);
  }

  public static long bitsOf(float real) {
    return Integer.toUnsignedLong(Float.floatToRawIntBits(real));
  }

  public static long bitsOf(double lreal) {
    return Double.doubleToRawLongBits(lreal);
  }
}
