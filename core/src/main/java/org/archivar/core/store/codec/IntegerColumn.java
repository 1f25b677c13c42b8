package org.archivar.core.store.codec;

/** A column of 64-bit numbers: an encoding byte, then the numbers in that encoding. */
public final class IntegerColumn {
  private static final int DELTAS = 0;

  private IntegerColumn() {}

  public static void write(ByteWriter out, long[] numbers, int count) {
    out.u8(DELTAS);
    long previous = 0;
    for (int i = 0; i < count; i++) {
      out.signed(numbers[i] - previous);
      previous = numbers[i];
    }
  }

  public static long[] read(ByteReader in, int count) {
    CorruptData.unless(in.u8() == DELTAS, "unknown encoding");
    long[] numbers = new long[count];
    long previous = 0;
    for (int i = 0; i < count; i++) {
      previous += in.signed();
      numbers[i] = previous;
    }
    return numbers;
  }
}
