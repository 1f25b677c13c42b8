package org.archivar.core.store.codec;

import org.archivar.core.base.bytes.ByteWriter;

/**
 * Codes numbers with tabled asymmetric numeral systems (tANS), which spends fractions of a bit on a
 * common symbol. A symbol is the number itself where the range is small, and else its {@link Bins
 * bin}.
 */
final class EntropyEncoder {
  private static final int SMALL_RANGE = 64;
  private static final int WORTH_A_TABLE = 32;

  private final long[] numbers;
  private final boolean binned;
  private final long origin;
  private final int[] steps;
  private final int[] counts = new int[Bins.COUNT];

  private EntropyEncoder(long[] numbers, boolean binned, long origin) {
    this.numbers = numbers;
    this.binned = binned;
    this.origin = origin;
    steps = new int[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      int symbol = binned ? Bins.of(numbers[i] - origin) : (int) (numbers[i] - origin);
      steps[i] = symbol;
      counts[symbol]++;
    }
  }

  /** Writes the numbers, and uses plain bit packing instead where that takes no more bytes. */
  static void write(ByteWriter out, long[] numbers) {
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (long number : numbers) {
      min = number < min ? number : min;
      max = number > max ? number : max;
    }
    int start = out.size();
    if (numbers.length >= WORTH_A_TABLE) {
      boolean binned = Long.compareUnsigned(max - min, SMALL_RANGE) >= 0;
      new EntropyEncoder(numbers, binned, binned ? Bins.middle(numbers) : min).write(out);
      if (out.size() - start < (long) numbers.length * BitPacking.width(min, max) / 8 + 4) {
        return;
      }
      out.cutTo(start);
    }
    BitPacking.write(out, numbers, min, max);
  }

  private void write(ByteWriter out) {
    Frequencies frequencies = Frequencies.of(counts, numbers.length);
    int log = frequencies.log();
    int size = 1 << log;
    // Per symbol: a bias that gives the number of bits to shed, and where its states begin.
    int[] bias = new int[Bins.COUNT];
    int[] firstState = new int[Bins.COUNT];
    int[] extra = new int[Bins.COUNT];
    int[] filled = new int[Bins.COUNT];
    long totalBits = 2L * log;
    int widest = 0;
    for (int symbol = 0, before = 0; symbol < Bins.COUNT; symbol++) {
      int frequency = frequencies.bySymbol()[symbol];
      if (frequency > 0) {
        int mostBits = log + 1 - Frequencies.bitLength(frequency);
        bias[symbol] = (mostBits << 16) - (frequency << mostBits);
        firstState[symbol] = before - frequency;
        filled[symbol] = before;
        before += frequency;
        extra[symbol] = binned ? Bins.extraBits(symbol) : 0;
        widest = Math.max(widest, extra[symbol]);
        totalBits += (long) extra[symbol] * counts[symbol];
      }
    }
    short[] states = new short[size];
    short[] spread = frequencies.spread();
    for (int state = 0; state < size; state++) {
      states[filled[spread[state]]++] = (short) (size + state);
    }

    // The coder runs backwards, so that the decoder can run forwards. Two states take turns, so
    // that
    // the processor can work on two numbers at once.
    int state = size;
    int other = size;
    for (int i = steps.length - 1; i >= 0; i--) {
      int symbol = steps[i];
      int shed = (state + bias[symbol]) >> 16;
      steps[i] = (state & ((1 << shed) - 1)) << 12 | extra[symbol] << 4 | shed;
      totalBits += shed;
      int next = states[firstState[symbol] + (state >> shed)];
      state = other;
      other = next;
    }
    frequencies.write(
        out.u8(binned ? IntegerColumn.ENTROPY_BINNED : IntegerColumn.ENTROPY_SMALL).signed(origin));
    writeBits(
        out,
        totalBits,
        (other - size) | (state - size) << log,
        log,
        widest + log <= BitReader.NARROW);
  }

  private void writeBits(ByteWriter out, long totalBits, int firstStates, int log, boolean narrow) {
    BitWriter bits = new BitWriter(out, totalBits);
    bits.narrow(firstStates, 2 * log);
    for (int i = 0; i < steps.length; i++) {
      int shed = steps[i] & 15;
      int extra = steps[i] >> 4 & 255;
      long place = (numbers[i] - origin) & ((1L << extra) - 1);
      if (narrow) {
        bits.narrow(steps[i] >>> 12 | place << shed, shed + extra);
      } else {
        bits.narrow(steps[i] >>> 12, shed);
        bits.wide(place, extra);
      }
    }
    bits.finish();
  }
}
