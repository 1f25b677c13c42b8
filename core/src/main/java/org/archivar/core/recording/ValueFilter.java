package org.archivar.core.recording;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import org.archivar.core.model.Conditioning;

/**
 * The running mean, minimum or maximum of a variable's good values. The depth may change from one
 * value to the next.
 */
final class ValueFilter {
  private final Conditioning.Filter.Kind kind;
  private final Deque<Double> window = new ArrayDeque<>();
  private long count;
  private double last = Double.NaN;

  ValueFilter(Conditioning.Filter.Kind kind) {
    this.kind = kind;
  }

  /** The latest result; NaN before the first value. */
  double last() {
    return last;
  }

  double next(double value, int depth) {
    count++;
    if (kind == Conditioning.Filter.Kind.SMOOTH) {
      // With a depth of 0, the newest value weighs 1/count, which gives the mean of all values.
      double weight = depth == 0 ? count : depth;
      last = count == 1 ? value : last * (weight - 1) / weight + value / weight;
      return last;
    }
    window.addLast(value);
    while (window.size() > Math.max(1, depth)) {
      window.removeFirst();
    }
    DoubleSummaryStatistics figures =
        window.stream().mapToDouble(Double::doubleValue).summaryStatistics();
    last =
        kind == Conditioning.Filter.Kind.MEAN
            ? figures.getAverage()
            : kind == Conditioning.Filter.Kind.MIN ? figures.getMin() : figures.getMax();
    return last;
  }
}
