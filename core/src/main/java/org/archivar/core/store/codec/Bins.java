package org.archivar.core.store.codec;

import java.util.Arrays;

/**
 * Sorts signed distances into 512 bins: one each from -8 to 7, and beyond that four to every
 * doubling. The bin is entropy-coded; the place within it, where there is little to gain, is stored
 * as it is.
 */
final class Bins {
  static final int COUNT = 512;

  private static final int ZERO = COUNT / 2;
  private static final int MIDDLE_OF = 15;

  private Bins() {}

  static int of(long distance) {
    long sign = distance >> 63;
    long magnitude = distance ^ sign;
    int extra = 61 - Long.numberOfLeadingZeros(magnitude | 4);
    return ZERO + (((extra << 2) + (int) (magnitude >>> extra)) ^ (int) sign);
  }

  /** How many bits tell the place within the bin: the lowest of the distance. */
  static int extraBits(int bin) {
    return Math.max(0, (rank(bin) >> 2) - 1);
  }

  static long least(int bin) {
    int extra = extraBits(bin);
    long magnitude = (long) (rank(bin) - (extra << 2)) << extra;
    return bin >= ZERO ? magnitude : -magnitude - (1L << extra);
  }

  private static int rank(int bin) {
    return bin >= ZERO ? bin - ZERO : ZERO - 1 - bin;
  }

  /** Returns roughly the median of the numbers. */
  static long middle(long[] numbers) {
    long[] some = new long[MIDDLE_OF];
    for (int i = 0; i < MIDDLE_OF; i++) {
      some[i] = numbers[numbers.length * (2 * i + 1) / (2 * MIDDLE_OF)];
    }
    Arrays.sort(some);
    return some[MIDDLE_OF / 2];
  }
}
