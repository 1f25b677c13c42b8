package org.archivar.core.sample;

/**
 * What a stretch of one series holds. The figures cover its {@code numbers}: the samples with a
 * value that is neither text nor NaN. Values are bits, as {@link DataType} describes them.
 *
 * @param anyStatus the bits that at least one sample has
 * @param everyStatus the bits that all samples have
 */
public record Statistics(
    long count,
    long firstTime,
    long lastTime,
    long anyStatus,
    long everyStatus,
    long numbers,
    long first,
    long last,
    long min,
    long minTime,
    long max,
    long maxTime,
    double sum) {

  /** The statistics of samples that are sorted by time and not empty. */
  public static Statistics of(DataType type, Samples samples) {
    return of(type, samples, 0, samples.size());
  }

  /** The statistics of the rows from {@code from} up to, and without, {@code to}. */
  public static Statistics of(DataType type, Samples samples, int from, int to) {
    long any = 0;
    long every = -1;
    int numbers = 0;
    int first = 0;
    int last = 0;
    int min = 0;
    int max = 0;
    long lowest = 0;
    long highest = 0;
    double sum = 0;
    boolean text = type.isText();
    for (int row = from; row < to; row++) {
      any |= samples.status(row);
      every &= samples.status(row);
      double number = type.toDouble(samples.bits(row));
      if (text || samples.isAbsent(row) || Double.isNaN(number)) {
        continue;
      }
      long rank = type.rank(samples.bits(row));
      if (numbers == 0 || rank < lowest) {
        lowest = rank;
        min = row;
      }
      if (numbers == 0 || rank > highest) {
        highest = rank;
        max = row;
      }
      if (numbers++ == 0) {
        first = row;
      }
      last = row;
      sum += number;
    }
    long firstTime = samples.time(from);
    long lastTime = samples.time(to - 1);
    return numbers == 0
        ? withoutNumbers(to - from, firstTime, lastTime, any, every)
        : new Statistics(
            to - from,
            firstTime,
            lastTime,
            any,
            every,
            numbers,
            samples.bits(first),
            samples.bits(last),
            samples.bits(min),
            samples.time(min),
            samples.bits(max),
            samples.time(max),
            sum);
  }

  /** The statistics of samples none of which has a number. */
  public static Statistics withoutNumbers(
      long count, long firstTime, long lastTime, long any, long every) {
    return new Statistics(count, firstTime, lastTime, any, every, 0, 0, 0, 0, 0, 0, 0, 0);
  }
}
