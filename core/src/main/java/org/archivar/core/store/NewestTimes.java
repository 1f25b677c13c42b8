package org.archivar.core.store;

import java.util.Arrays;
import java.util.BitSet;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;

/**
 * For each series, a time that none of its samples is later than. Most new samples are later, and
 * so need no search for duplicates. The {@link CycleTable} guards it.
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
   * Takes the batch in, and returns the series that have a sample in it that is not their newest.
   */
  BitSet add(SampleBatch batch) {
    grow();
    BitSet doubtful = new BitSet(0);
    for (int row = 0; row < batch.size(); row++) {
      long time = batch.samples().time(row);
      if (time > newest[batch.key(row)]) {
        newest[batch.key(row)] = time;
      } else {
        doubtful.set(batch.key(row));
      }
    }
    return doubtful;
  }

  /** As {@link #add}. What a revision puts in counts for the series that it revises. */
  void addRevision(SampleBatch revision) {
    int key = -1;
    int own = -1;
    for (int row = 0; row < revision.size(); row++) {
      if (revision.key(row) != key) {
        key = revision.key(row);
        Series revised = numbers.series(key).revisedOne();
        own = revised == null ? key : numbers.number(revised);
        grow();
      }
      newest[own] = Math.max(newest[own], revision.samples().time(row));
    }
  }

  private void grow() {
    int known = newest.length;
    int wanted = numbers.size();
    if (known < wanted) {
      newest = Arrays.copyOf(newest, wanted);
      Arrays.fill(newest, known, wanted, atStart);
    }
  }

  /** Whether the time is later than every sample of the series. */
  boolean isAfterNewest(int number, long time) {
    return time > (number < newest.length ? newest[number] : atStart);
  }
}
