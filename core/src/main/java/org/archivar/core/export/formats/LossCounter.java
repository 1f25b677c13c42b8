package org.archivar.core.export.formats;

import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Series;

/** Counts the samples of which a format has lost something, and remembers the first. */
final class LossCounter {
  private final String what;
  private long count;
  private String first = "";

  LossCounter(String what) {
    this.what = what;
  }

  void add(Series series, long time) {
    if (count++ == 0) {
      first = Refusal.quote(series.label()) + " at " + Times.format(time);
    }
  }

  List<String> report() {
    return count == 0
        ? List.of()
        : List.of(what + " in " + count + (count == 1 ? " sample: " : " samples, first ") + first);
  }
}
