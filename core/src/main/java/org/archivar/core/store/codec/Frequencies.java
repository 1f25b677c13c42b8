package org.archivar.core.store.codec;

import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.bytes.CorruptData;

/**
 * How often each symbol occurs, scaled to a sum of 2^log: the model that both sides of the entropy
 * coder share.
 */
record Frequencies(int log, int[] bySymbol) {
  private static final int MIN_LOG = 5;
  private static final int MAX_LOG = 12;

  static Frequencies of(int[] counts, int total) {
    int symbols = 0;
    for (int count : counts) {
      symbols += count > 0 ? 1 : 0;
    }
    int log =
        Math.max(Math.max(MIN_LOG, bitLength(symbols) + 1), Math.min(10, bitLength(total) - 2));
    int[] scaled = new int[counts.length];
    int spare = 1 << log;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      if (counts[symbol] > 0) {
        scaled[symbol] = Math.max(1, (int) ((((long) counts[symbol] << log) + total / 2) / total));
        spare -= scaled[symbol];
      }
    }
    // The commonest symbols suffer least from making the sum come out.
    while (spare != 0) {
      int largest = 0;
      for (int symbol = 1; symbol < scaled.length; symbol++) {
        largest = scaled[symbol] > scaled[largest] ? symbol : largest;
      }
      int change = spare > 0 ? spare : Math.max(spare, -Math.max(1, scaled[largest] / 4));
      scaled[largest] += change;
      spare -= change;
    }
    return new Frequencies(log, scaled);
  }

  static int bitLength(int number) {
    return 32 - Integer.numberOfLeadingZeros(number);
  }

  /** A zero is followed by how many more there are. The list ends when the sum is reached. */
  void write(ByteWriter out) {
    out.u8(log);
    for (int symbol = 0, left = 1 << log; left > 0; symbol++) {
      out.varint(bySymbol[symbol]);
      left -= bySymbol[symbol];
      int start = symbol;
      if (bySymbol[start] == 0) {
        while (bySymbol[symbol + 1] == 0) {
          symbol++;
        }
        out.varint(symbol - (long) start);
      }
    }
  }

  static Frequencies read(ByteReader in) {
    int log = in.count(MAX_LOG);
    CorruptData.unless(log >= MIN_LOG, "an entropy table is too small");
    int[] bySymbol = new int[Bins.COUNT];
    for (int symbol = 0, left = 1 << log; left > 0; symbol++) {
      int frequency = in.count(left);
      bySymbol[IntegerColumn.code(symbol, Bins.COUNT)] = frequency;
      left -= frequency;
      symbol += frequency == 0 ? in.count(Bins.COUNT) : 0;
    }
    return new Frequencies(log, bySymbol);
  }

  /** The symbol of each state. An odd stride scatters every symbol over the whole table. */
  short[] spread() {
    int size = 1 << log;
    short[] symbols = new short[size];
    int stride = size / 2 + size / 8 + 3;
    int state = 0;
    for (int symbol = 0; symbol < bySymbol.length; symbol++) {
      for (int i = 0; i < bySymbol[symbol]; i++) {
        symbols[state] = (short) symbol;
        state = (state + stride) & (size - 1);
      }
    }
    return symbols;
  }
}
