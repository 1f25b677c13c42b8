package org.archivar.core.store.codec;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;

/**
 * Stores how far each number is from what its predecessors suggest. Numbers are first counted from
 * the column's first one, in the largest step that divides them all.
 */
final class Prediction {
  /** A steady value with noise. */
  private static final int NONE = 0;

  /** A wandering value: the one before. */
  private static final int PREVIOUS = 1;

  /** A smooth curve: the line through the two before. */
  private static final int LINEAR = 2;

  /**
   * From here on, drift with noise: a moving mean that weighs the newest by 1/2, 1/4, 1/8 or 1/16.
   */
  private static final int MEAN = 3;

  private static final int PREDICTORS = 7;
  private static final int FRACTION = 8;

  private static final int PROBES = 4;
  private static final int PROBE_LENGTH = 56;
  private static final int WARM_UP = 12;
  private static final double SMALL_MAGNITUDE = 2.5;
  private static final double MARGIN = 0.03;

  private Prediction() {}

  static void write(ByteWriter out, long[] numbers, int count) {
    long first = numbers[0];
    long step = commonStep(numbers, count);
    long[] residuals = new long[count];
    for (int i = 0; i < count; i++) {
      residuals[i] = step == 1 ? numbers[i] - first : (numbers[i] - first) / step;
    }
    int predictor = choose(residuals);
    subtract(predictor, residuals);
    out.u8(IntegerColumn.PREDICTED).signed(first).varint(step).u8(predictor);
    EntropyEncoder.write(out, residuals);
  }

  private static long commonStep(long[] numbers, int count) {
    long step = 0;
    for (int i = 1; i < count && step != 1; i++) {
      long rest = numbers[i] - numbers[0];
      if (rest == Long.MIN_VALUE) {
        return 1;
      }
      for (rest = Math.abs(rest); step != 0 && rest % step != 0; ) {
        long next = rest % step;
        rest = step;
        step = next;
      }
      step = step == 0 ? rest : step;
    }
    return Math.max(1, step);
  }

  /** Tries each predictor on a few stretches. */
  private static int choose(long[] numbers) {
    long[][] residuals = new long[numbers.length >= PROBE_LENGTH ? PREDICTORS : MEAN][];
    Arrays.setAll(residuals, predictor -> probe(predictor, numbers));
    int best = cheapest(residuals, Prediction::meanMagnitude);
    // With few distinct residuals, their size says little about how well they can be coded.
    return meanMagnitude(residuals[best]) < SMALL_MAGNITUDE
        ? cheapest(residuals, Prediction::entropy)
        : best;
  }

  private static int cheapest(long[][] residuals, ToDoubleFunction<long[]> cost) {
    int best = 0;
    double least = Double.MAX_VALUE;
    for (int predictor = 0; predictor < residuals.length; predictor++) {
      double bits = cost.applyAsDouble(residuals[predictor]);
      // The simpler predictors come first and decode faster, so a later one must really be better.
      if (bits < least - MARGIN) {
        least = bits;
        best = predictor;
      }
    }
    return best;
  }

  /** The residuals of a few stretches, counted from their middle. */
  private static long[] probe(int predictor, long[] numbers) {
    int length = Math.min(PROBE_LENGTH, numbers.length);
    int probes = Math.min(PROBES, numbers.length / length);
    int skipped = length == PROBE_LENGTH ? WARM_UP : 0;
    long[] stretch = new long[length];
    long[] residuals = new long[probes * (length - skipped)];
    for (int probe = 0; probe < probes; probe++) {
      int from = (numbers.length - length) * (2 * probe + 1) / (2 * probes);
      long origin = predictor == NONE ? 0 : numbers[from];
      for (int i = 0; i < length; i++) {
        stretch[i] = numbers[from + i] - origin;
      }
      subtract(predictor, stretch);
      System.arraycopy(stretch, skipped, residuals, probe * (length - skipped), length - skipped);
    }
    long middle = Bins.middle(residuals);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] -= middle;
    }
    return residuals;
  }

  private static double meanMagnitude(long[] residuals) {
    double bits = 0;
    for (long residual : residuals) {
      bits += roughLog2(2 * Math.abs((float) residual) + 1);
    }
    return bits / residuals.length;
  }

  private static double entropy(long[] residuals) {
    int[] counts = new int[Bins.COUNT];
    double bits = 0;
    for (long residual : residuals) {
      counts[Bins.of(residual)]++;
    }
    for (int bin = 0; bin < Bins.COUNT; bin++) {
      if (counts[bin] > 0) {
        bits +=
            counts[bin]
                * (Bins.extraBits(bin)
                    + Math.log((double) residuals.length / counts[bin]) / Math.log(2));
      }
    }
    return bits / residuals.length;
  }

  /** A float's pattern is nearly its logarithm. */
  private static float roughLog2(float number) {
    return Float.floatToRawIntBits(number) * 0x1p-23f - 127;
  }

  private static void subtract(int predictor, long[] numbers) {
    if (predictor >= MEAN) {
      int weight = predictor - MEAN + 1;
      long mean = 0;
      for (int i = 0; i < numbers.length; i++) {
        long number = numbers[i];
        numbers[i] = number - ((mean + (1 << (FRACTION - 1))) >> FRACTION);
        mean += ((number << FRACTION) - mean) >> weight;
      }
      return;
    }
    for (int order = 0; order < predictor; order++) {
      for (int i = numbers.length - 1; i > 0; i--) {
        numbers[i] -= numbers[i - 1];
      }
    }
  }

  static long[] read(ByteReader in, int count, int depth) {
    long first = in.signed();
    long step = in.varint();
    int predictor = IntegerColumn.code(in.u8(), PREDICTORS);
    long[] numbers = IntegerColumn.read(in, count, depth + 1);
    long number = 0;
    long trend = 0;
    switch (predictor) {
      case NONE -> {
        for (int i = 0; i < count; i++) {
          numbers[i] = first + numbers[i] * step;
        }
      }
      case PREVIOUS -> {
        for (int i = 0; i < count; i++) {
          number += numbers[i];
          numbers[i] = first + number * step;
        }
      }
      case LINEAR -> {
        for (int i = 0; i < count; i++) {
          trend += numbers[i];
          number += trend;
          numbers[i] = first + number * step;
        }
      }
      default -> {
        for (int i = 0, weight = predictor - MEAN + 1; i < count; i++) {
          number = numbers[i] + ((trend + (1 << (FRACTION - 1))) >> FRACTION);
          trend += ((number << FRACTION) - trend) >> weight;
          numbers[i] = first + number * step;
        }
      }
    }
    return numbers;
  }
}
