package org.archivar.core.store;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;

/**
 * For each series, a time that none of its samples is later than. Most new ones are, and so need no
 * search for duplicates.
 */
final class NewestTimes {
  private final SeriesNumbers numbers;
  private final long atStart;
  private long[] newest = new long[0];

  NewestTimes(SeriesNumbers numbers, long atStart) {
    this.numbers = numbers;
    this.atStart = atStart;
  }

  /**
   * Takes the batch in, and returns the series that have a sample in it that is not their newest,
   * or may have one under a former name.
   */
  Map<Integer, Series> pass(SampleBatch batch, Set<String> renamed) {
    int known = newest.length;
    if (known < numbers.size()) {
      newest = Arrays.copyOf(newest, numbers.size());
      Arrays.fill(newest, known, newest.length, atStart);
    }
    BitSet doubtful = new BitSet(0);
    for (int row = 0; row < batch.size(); row++) {
      long time = batch.samples().time(row);
      if (time > newest[batch.key(row)]) {
        newest[batch.key(row)] = time;
      } else {
        doubtful.set(batch.key(row));
      }
      if (!renamed.isEmpty() && renamed.contains(numbers.series(batch.key(row)).name())) {
        doubtful.set(batch.key(row));
      }
    }
    return doubtful.isEmpty()
        ? Map.of()
        : doubtful.stream().boxed().collect(Collectors.toMap(key -> key, numbers::series));
  }

  /** What a revision puts in counts for the series that it revises. */
  void passRevision(SampleBatch revision) {
    SampleBatch own = new SampleBatch(revision.size());
    for (int row = 0; row < revision.size(); row++) {
      Series revised = numbers.series(revision.key(row)).revisedOne();
      own.add(
          revised == null ? revision.key(row) : numbers.number(revised), revision.samples(), row);
    }
    pass(own, Set.of());
  }

  /** Whether the time is later than every sample of the series. */
  boolean isPassedBy(int number, long time) {
    return time > (number < newest.length ? newest[number] : atStart);
  }
}
