package org.archivar.core.store.file;

import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Statistics;

/**
 * The count, extremes and sum of a stretch of one series. All but the count cover its {@code
 * numbers}; see {@link Statistics}.
 */
public record Summary(long count, long numbers, long min, long max, double sum) {
  public static final Summary NONE = new Summary(0, 0, 0, 0, 0);

  public Summary plus(DataType type, Statistics more) {
    return plus(
        type, new Summary(more.count(), more.numbers(), more.min(), more.max(), more.sum()));
  }

  public Summary plus(DataType type, Summary more) {
    return new Summary(
        count + more.count,
        numbers + more.numbers,
        numbers == 0 || (more.numbers > 0 && type.rank(more.min) < type.rank(min)) ? more.min : min,
        numbers == 0 || (more.numbers > 0 && type.rank(more.max) > type.rank(max)) ? more.max : max,
        sum + more.sum);
  }

  public double mean() {
    return sum / numbers;
  }
}
