package org.archivar.core.export.formats;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.archivar.core.sample.Series;

/** Caches what a format writes again and again for a series. */
final class SeriesCache<T> {
  private record Entry<T>(String unit, T made) {}

  private final Map<Series, Entry<T>> entries = new HashMap<>();
  private final Function<Series, T> maker;

  SeriesCache(Function<Series, T> maker) {
    this.maker = maker;
  }

  T of(Series series) {
    Entry<T> entry = entries.get(series);
    // The unit is no part of a series' identity, and may change from one cycle to the next.
    if (entry == null || !entry.unit.equals(series.unit())) {
      entry = new Entry<>(series.unit(), maker.apply(series));
      entries.put(series, entry);
    }
    return entry.made;
  }
}
