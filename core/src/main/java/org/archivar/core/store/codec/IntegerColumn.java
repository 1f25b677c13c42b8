package org.archivar.core.store.codec;

import java.util.Arrays;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.bytes.CorruptData;

/**
 * A column of 64-bit numbers: an encoding byte, then the numbers in that encoding. Encodings nest:
 * runs, a dictionary or a prediction each leave simpler columns. All arithmetic wraps, so any bits
 * come back.
 */
public final class IntegerColumn {
  static final int DELTAS = 0;
  static final int STRIDE = 1;
  static final int RUNS = 2;
  static final int DICTIONARY = 3;
  static final int PREDICTED = 4;
  static final int PACKED = 5;
  static final int ENTROPY_SMALL = 6;
  static final int ENTROPY_BINNED = 7;

  private static final int MAX_NESTING = 6;
  private static final int FEW = 8;

  private IntegerColumn() {}

  public static void write(ByteWriter out, long[] numbers, int count) {
    if (!writeSimple(out, numbers, count)
        && !writeRuns(out, numbers, count, IntegerColumn::writeVaried)) {
      writeVaried(out, numbers, count);
    }
  }

  /** Writes a column in some encoding. */
  @FunctionalInterface
  interface Writer {
    void write(ByteWriter out, long[] numbers, int count);
  }

  private static void writeVaried(ByteWriter out, long[] numbers, int count) {
    int start = out.size();
    writePredicted(out, numbers, count);
    Dictionary dictionary = Dictionary.ifPromising(numbers, count);
    if (dictionary != null) {
      ByteWriter other = new ByteWriter().u8(DICTIONARY).varint(dictionary.entries().length);
      writePredicted(other, dictionary.entries(), dictionary.entries().length);
      writePredicted(other, dictionary.codes(), count);
      out.replaceIfShorter(start, other);
    }
  }

  private static void writePredicted(ByteWriter out, long[] numbers, int count) {
    if (!writeSimple(out, numbers, count)) {
      Prediction.write(out, numbers, count);
    }
  }

  /** Writes a column that is a straight line or very short, and tells whether it was. */
  static boolean writeSimple(ByteWriter out, long[] numbers, int count) {
    long step = count > 1 ? numbers[1] - numbers[0] : 0;
    int straight = Math.min(2, count);
    while (straight < count && numbers[straight] - numbers[straight - 1] == step) {
      straight++;
    }
    if (count > 2 && straight == count) {
      out.u8(STRIDE).signed(numbers[0]).signed(step);
      return true;
    }
    if (count > FEW) {
      return false;
    }
    out.u8(DELTAS);
    for (int i = 0; i < count; i++) {
      out.signed(numbers[i] - (i == 0 ? 0 : numbers[i - 1]));
    }
    return true;
  }

  /** Writes a column that mostly stands still as its runs, and tells whether it does. */
  static boolean writeRuns(ByteWriter out, long[] numbers, int count, Writer valueWriter) {
    int most = count / 4;
    int runs = 1;
    for (int i = 1; i < count && runs <= most; i++) {
      runs += numbers[i] != numbers[i - 1] ? 1 : 0;
    }
    if (runs > most) {
      return false;
    }
    long[] values = new long[runs];
    long[] lengths = new long[runs];
    for (int run = 0, i = 0; run < runs; run++) {
      int start = i;
      values[run] = numbers[start];
      while (i < count && numbers[i] == numbers[start]) {
        i++;
      }
      lengths[run] = (long) i - start;
    }
    valueWriter.write(out.u8(RUNS).varint(runs), values, runs);
    writeVaried(out, lengths, runs);
    return true;
  }

  public static long[] read(ByteReader in, int count) {
    return read(in, count, 0);
  }

  static long[] read(ByteReader in, int count, int depth) {
    CorruptData.unless(depth <= MAX_NESTING, "encodings are nested too deeply");
    int encoding = in.u8();
    return switch (encoding) {
      case DELTAS -> readDeltas(in, count);
      case STRIDE -> readStride(in.signed(), in.signed(), count);
      case RUNS -> expand(read(in, in.count(count), depth + 1), in, count, depth);
      case DICTIONARY -> readCodes(read(in, in.count(count), depth + 1), in, count, depth + 1);
      case PREDICTED -> Prediction.read(in, count, depth);
      case PACKED -> BitPacking.read(in, count);
      case ENTROPY_SMALL, ENTROPY_BINNED ->
          EntropyDecoder.read(in, count, encoding == ENTROPY_BINNED);
      default -> throw new CorruptData("unknown encoding " + encoding);
    };
  }

  private static long[] readDeltas(ByteReader in, int count) {
    long[] numbers = new long[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = (i == 0 ? 0 : numbers[i - 1]) + in.signed();
    }
    return numbers;
  }

  private static long[] readStride(long first, long step, int count) {
    long[] numbers = new long[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = first + i * step;
    }
    return numbers;
  }

  /** Reads the lengths of the runs that have these values. */
  static long[] expand(long[] values, ByteReader in, int count, int depth) {
    long[] lengths = read(in, values.length, depth + 1);
    long[] numbers = new long[count];
    int row = 0;
    for (int run = 0; run < values.length; run++) {
      int end = row + code(lengths[run], count - row + 1);
      Arrays.fill(numbers, row, end, values[run]);
      row = end;
    }
    CorruptData.unless(row == count, "runs do not fill their column");
    return numbers;
  }

  /** Reads a column of places among the entries, and returns the entries. */
  static long[] readCodes(long[] entries, ByteReader in, int count, int depth) {
    if (!in.skipIf(RUNS)) {
      return lookUp(entries, read(in, count, depth));
    }
    return expand(lookUp(entries, read(in, in.count(count), depth + 1)), in, count, depth);
  }

  private static long[] lookUp(long[] entries, long[] codes) {
    for (int i = 0; i < codes.length; i++) {
      codes[i] = entries[code(codes[i], entries.length)];
    }
    return codes;
  }

  static int code(long code, int bound) {
    CorruptData.unless(code >= 0 && code < bound, "a code is out of range");
    return (int) code;
  }
}
