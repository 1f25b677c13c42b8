package org.archivar.core.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.sample.Series;

/** Numbers the series of a store while it is open, so that batches need no look-up per sample. */
final class SeriesNumbers {
  private final Map<Series, Integer> numbers = new HashMap<>();
  private final List<Series> series = new ArrayList<>();

  int number(Series wanted) {
    Integer known = numbers.putIfAbsent(wanted, series.size());
    if (known != null) {

      return known;
    }
    series.add(wanted);
    return series.size() - 1;
  }

  /** Gives the series another unit, for the cycles to come. */
  void describe(int number, Series described) {
    series.set(number, described);
  }

  Series series(int number) {
    return series.get(number);
  }

  int size() {
    return series.size();
  }
}
