package org.archivar.core.store.codec;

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
    BitReader bits = new BitReader(in);
    long[] numbers = new long[count];
    boolean narrow = widest <= BitReader.NARROW;
    int state = (int) bits.peek(0) & (steps.length - 1);
    int position = log;
    for (int i = 0; i < count; i++) {
      int step = steps[state];
      int stateBits = step & 0xFF;
      int allBits = step >> 8 & 0xFF;
      long field = bits.peek(position);
      numbers[i] =
          least[state]
              + (narrow
                  ? (field & ((1L << allBits) - 1)) >>> stateBits
                  : bits.wide(position + stateBits, allBits - stateBits));
      state = (step >>> 16) + ((int) field & ((1 << stateBits) - 1));
      position += allBits;
    }
    bits.endsAt(position);
    return numbers;
  }
}
