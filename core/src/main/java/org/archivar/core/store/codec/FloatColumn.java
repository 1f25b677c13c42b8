package org.archivar.core.store.codec;

import java.util.Arrays;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.sample.DataType;
import org.jspecify.annotations.Nullable;

/**
 * A column of REAL or LREAL bit patterns. Most plant values are short decimals, or a rounding error
 * away from one: they are stored as integers, with a second column for the distance to the true
 * bits.
 */
final class FloatColumn {
  private static final int ORDERED = 0;
  private static final int DECIMAL = 1;
  private static final int RUNS = IntegerColumn.RUNS;
  private static final int WIDENED = 3;
  private static final int NEAR_DECIMAL = 4;

  private static final int PROBE = 24;
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
    1e18
  };

  static final FloatColumn REAL = new FloatColumn(DataType.REAL);
  static final FloatColumn LREAL = new FloatColumn(DataType.LREAL);

  private final DataType type;
  private final boolean single;

  private FloatColumn(DataType type) {
    this.type = type;
    this.single = type == DataType.REAL;
  }

  void write(ByteWriter out, long[] bits, int count) {
    if (!IntegerColumn.writeRuns(out, bits, count, this::writeVaried)) {
      writeVaried(out, bits, count);
    }
  }

  private void writeVaried(ByteWriter out, long[] bits, int count) {
    int decimals = decimals(bits, count);
    long[] narrowed = single || decimals == 0 ? null : narrowed(bits, count);
    if (narrowed != null) {
      REAL.writeVaried(out.u8(WIDENED), narrowed, count);
      return;
    }
    int start = out.size();
    if (decimals < 0) {
      writeOrdered(out, bits, count);
    } else if (!writeDecimal(out, bits, count, decimals)
        && Dictionary.looksQuantised(bits, count)) {
      // Each level has its own rounding error, which a dictionary stores only once.
      out.replaceIfShorter(start, writeOrdered(new ByteWriter(), bits, count));
    }
  }

  private ByteWriter writeOrdered(ByteWriter out, long[] bits, int count) {
    long[] ranks = new long[count];
    Arrays.setAll(ranks, i -> type.rank(bits[i]));
    IntegerColumn.write(out.u8(ORDERED), ranks, count);
    return out;
  }

  /** The REAL patterns, if every value is a REAL that was only widened. */
  private static long @Nullable [] narrowed(long[] bits, int count) {
    for (int i = 0; i < count; i++) {
      double value = Double.longBitsToDouble(bits[i]);
      // Converting a NaN may change its bits, and not in the same way on every processor.
      if ((float) value != value) {
        return null;
      }
    }
    return Arrays.stream(bits, 0, count)
        .map(each -> REAL.bitsOf(Double.longBitsToDouble(each)))
        .toArray();
  }

  /**
   * The number of decimal places that makes the column shortest, or -1 if its plain bits are
   * shorter.
   */
  private int decimals(long[] bits, int count) {
    int probes = Math.min(PROBE, count);
    // Costs are bits, counted from the units' place down.
    double least = 0;
    int counted = 0;
    for (int probe = 0; probe < probes; probe++) {
      double value = valueOf(bits[probe * count / probes]);
      if (value != 0 && Double.isFinite(value)) {
        least += (single ? 23 : 52) - Math.getExponent(value) - 1;
        counted++;
      }
    }
    int best = counted == 0 ? 0 : -1;
    for (int decimals = 0;
        decimals < POWERS.length && counted * 3.32 * decimals < least;
        decimals++) {
      double cost = counted * 3.32 * decimals;
      for (int probe = 0; probe < probes; probe++) {
        long exact = bits[probe * count / probes];
        double value = valueOf(exact);
        long miss =
            Double.isFinite(value) && value != 0
                ? Math.abs(exact - bitsOf(Math.rint(value * POWERS[decimals]) / POWERS[decimals]))
                : 0;
        cost += miss == 0 ? 0 : 66 - Long.numberOfLeadingZeros(miss);
      }
      if (cost < least) {
        least = cost;
        best = decimals;
      }
    }
    return best;
  }

  /** Tells whether all values were exact decimals. */
  private boolean writeDecimal(ByteWriter out, long[] bits, int count, int decimals) {
    double power = POWERS[decimals];
    long[] digits = new long[count];
    long[] misses = null;
    double scaled = 0;
    for (int i = 0; i < count; i++) {
      double next = Math.rint(valueOf(bits[i]) * power);
      // What has no digits, such as NaN, repeats the number before it. Adding 0 turns -0 into 0.
      scaled = Math.abs(next) < 0x1p53 ? next + 0.0 : scaled;
      digits[i] = (long) scaled;
      long miss = bits[i] - bitsOf(scaled / power);
      if (miss != 0) {
        misses = misses == null ? new long[count] : misses;
        misses[i] = miss;
      }
    }
    IntegerColumn.write(
        out.u8(misses == null ? DECIMAL : NEAR_DECIMAL).u8(decimals), digits, count);
    if (misses != null) {
      IntegerColumn.write(out, misses, count);
    }
    return misses == null;
  }

  long[] read(ByteReader in, int count) {
    int encoding = in.u8();
    if (encoding == RUNS) {
      int runs = in.count(count);
      return IntegerColumn.expand(readVaried(in, in.u8(), runs), in, count, 0);
    }
    return readVaried(in, encoding, count);
  }

  private long[] readVaried(ByteReader in, int encoding, int count) {
    if (encoding == DECIMAL || encoding == NEAR_DECIMAL) {
      return readDecimal(in, count, encoding == NEAR_DECIMAL);
    }
    CorruptData.unless(
        encoding == ORDERED || (encoding == WIDENED && !single), "unknown encoding of floats");
    long[] bits =
        encoding == WIDENED ? REAL.readVaried(in, in.u8(), count) : IntegerColumn.read(in, count);
    for (int i = 0; i < count; i++) {
      bits[i] = encoding == WIDENED ? bitsOf(REAL.valueOf(bits[i])) : type.rank(bits[i]);
    }
    return bits;
  }

  private long[] readDecimal(ByteReader in, int count, boolean near) {
    double power = POWERS[IntegerColumn.code(in.u8(), POWERS.length)];
    long[] bits = IntegerColumn.read(in, count);
    for (int i = 0; i < count; i++) {
      bits[i] = bitsOf((double) bits[i] / power);
    }
    if (near) {
      long[] misses = IntegerColumn.read(in, count);
      for (int i = 0; i < count; i++) {
        bits[i] += misses[i];
      }
    }
    return bits;
  }

  private double valueOf(long bits) {
    return single ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
  }

  private long bitsOf(double value) {
    return single
        ? Integer.toUnsignedLong(Float.floatToRawIntBits((float) value))
        : Double.doubleToRawLongBits(value);
  }
}
