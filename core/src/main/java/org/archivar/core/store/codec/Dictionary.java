package org.archivar.core.store.codec;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The distinct numbers of a column, sorted, and each row's place among them. It pays for a
 * quantised sensor, whose values have many digits but few levels.
 */
record Dictionary(long[] entries, long[] codes) {
  private static final int PROBE = 128;

  static @Nullable Dictionary ifPromising(long[] numbers, int count) {
    return looksQuantised(numbers, count) ? of(numbers, count, count * 2 / 3) : null;
  }

  /** Whether values repeat, though there is room between them. */
  static boolean looksQuantised(long[] numbers, int count) {
    if (count < 32) {
      return false;
    }
    // The probe takes neighbouring values, because a drifting signal repeats its levels only for a
    // while.
    long[] probe =
        Arrays.copyOfRange(
            numbers, Math.max(0, count / 2 - PROBE / 2), Math.min(count, count / 2 + PROBE / 2));
    Arrays.sort(probe);
    int repeats = 0;
    int adjacent = 0;
    for (int i = 1; i < probe.length; i++) {
      repeats += probe[i] == probe[i - 1] ? 1 : 0;
      adjacent += probe[i] - probe[i - 1] == 1 ? 1 : 0;
    }
    return repeats >= 3 && adjacent * 2 < Math.min(repeats, probe.length - 1 - repeats) + 1;
  }

  private static @Nullable Dictionary of(long[] numbers, int count, int mostEntries) {
    int shift = Long.numberOfLeadingZeros(mostEntries * 2L);
    int[] slots = new int[1 << (64 - shift)];
    long[] distinct = new long[mostEntries];
    long[] codes = new long[count];
    int size = 0;
    for (int row = 0; row < count; row++) {
      int slot = (int) ((numbers[row] * 0x9E3779B97F4A7C15L) >>> shift);
      while (slots[slot] != 0 && distinct[slots[slot] - 1] != numbers[row]) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        if (size == mostEntries) {
          return null;
        }
        distinct[size++] = numbers[row];
        slots[slot] = size;
      }
      codes[row] = slots[slot] - 1L;
    }
    long[] sorted = Arrays.copyOf(distinct, size);
    Arrays.sort(sorted);
    for (int i = 0; i < size; i++) {
      distinct[i] = Arrays.binarySearch(sorted, distinct[i]);
    }
    for (int row = 0; row < count; row++) {
      codes[row] = distinct[(int) codes[row]];
    }
    return new Dictionary(sorted, codes);
  }
}
