package org.archivar.core.store.codec;

import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;

/**
 * Stores each number as its distance from the least, in as many bits as the greatest distance
 * needs.
 */
final class BitPacking {
  private BitPacking() {}

  static int width(long min, long max) {
    return 64 - Long.numberOfLeadingZeros(max - min);
  }

  static void write(ByteWriter out, long[] numbers, long min, long max) {
    int width = width(min, max);
    BitWriter bits =
        new BitWriter(
            out.u8(IntegerColumn.PACKED).signed(min).u8(width), (long) numbers.length * width);
    for (long number : numbers) {
      bits.wide(number - min, width);
    }
    bits.finish();
  }

  static long[] read(ByteReader in, int count) {
    long min = in.signed();
    int width = in.count(64);
    BitReader bits = new BitReader(in);
    bits.endsAt((long) count * width);
    long[] numbers = new long[count];
    long mask = (1L << width) - 1;
    for (int i = 0; i < count; i++) {
      numbers[i] =
          min
              + (width <= BitReader.NARROW
                  ? bits.peek(i * width) & mask
                  : bits.wide(i * width, width));
    }
    return numbers;
  }
}
