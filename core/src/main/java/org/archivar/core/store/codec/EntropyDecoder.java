package org.archivar.core.store.codec;

import org.archivar.core.base.bytes.ByteReader;

/** Reads what {@link EntropyEncoder} wrote: one table look-up a number. */
final class EntropyDecoder {
  private EntropyDecoder() {}

  static long[] read(ByteReader in, int count, boolean binned) {
    long origin = in.signed();
    Frequencies frequencies = Frequencies.read(in);
    int log = frequencies.log();
    int[] seen = frequencies.bySymbol().clone();
    short[] symbols = frequencies.spread();
    // Per state: the next state's base, then a byte each for all its bits and for those of the
    // state.
    int[] steps = new int[symbols.length];
    long[] least = new long[symbols.length];
    int widest = 0;
    for (int state = 0; state < steps.length; state++) {
      int symbol = symbols[state];
      int next = seen[symbol]++;
      int stateBits = log + 1 - Frequencies.bitLength(next);
      int allBits = stateBits + (binned ? Bins.extraBits(symbol) : 0);
      steps[state] = ((next << stateBits) - steps.length) << 16 | allBits << 8 | stateBits;
      least[state] = origin + (binned ? Bins.least(symbol) : symbol);
      widest = Math.max(widest, allBits);
    }
    return decode(new BitReader(in), count, log, steps, least, widest <= BitReader.NARROW);
  }

  private static long[] decode(
      BitReader bits, int count, int log, int[] steps, long[] least, boolean narrow) {
    long[] numbers = new long[count];
    int state = (int) bits.peek(0);
    int other = (int) bits.peek(log);
    int position = 2 * log;
    for (int i = 0; i < count; i++) {
      // The masks spare the bounds checks.
      int step = steps[state & (steps.length - 1)];
      long base = least[state & (least.length - 1)];
      int stateBits = step & 0xFF;
      int allBits = step >> 8 & 0xFF;
      long field = bits.peek(position);
      numbers[i] =
          base
              + (narrow
                  ? (field & ((1L << allBits) - 1)) >>> stateBits
                  : bits.wide(position + stateBits, allBits - stateBits));
      state = other;
      other = (step >>> 16) + ((int) field & ((1 << stateBits) - 1));
      position += allBits;
    }
    bits.endsAt(position);
    return numbers;
  }
}
