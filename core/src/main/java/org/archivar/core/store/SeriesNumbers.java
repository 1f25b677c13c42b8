package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.sample.Series;

/** Numbers the series of a store while it is open, so that batches need no look-up per sample. */
final class SeriesNumbers {
  private final Object lock = new Object();

  @GuardedBy("lock")
  private final Map<Series, Integer> numbers = new HashMap<>();

  @GuardedBy("lock")
  private final List<Series> series = new ArrayList<>();

  int number(Series wanted) {
    synchronized (lock) {
      Integer known = numbers.putIfAbsent(wanted, series.size());
      if (known != null) {
        return known;
      }
      series.add(wanted);
      return series.size() - 1;
    }
  }

  /** Gives the series another unit, for the cycles to come. */
  void describe(int number, Series described) {
    synchronized (lock) {
      series.set(number, described);
    }
  }

  Series series(int number) {
    synchronized (lock) {
      return series.get(number);
    }
  }

  int size() {
    synchronized (lock) {
      return series.size();
    }
  }
}
