package org.archivar.core.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.archivar.core.store.file.ArchiveFileWriter;

/** Changes to stored samples, which are stored together or not at all; see {@link Revised}. */
public final class Revision {
  private record Place(Series series, long time) {}

  private final ArchiveStore store;
  private final SampleBatch batch = new SampleBatch(0);
  private final Map<Place, Integer> putIn = new HashMap<>();

  Revision(ArchiveStore store) {
    this.store = store;
  }

  /** What stands in the span before this revision, series by series. */
  public List<Revised.Held> held(Collection<String> variables, Predicate<Series> wanted, Span span)
      throws IOException {
    store.expiry().recall(span);
    List<Revised.Held> held = new ArrayList<>();
    store.visit(
        span,
        variables,
        view -> {
          Revised revised = new Revised(view, false);
          for (Series series : revised.series(variables)) {
            for (Span rest = span.within(view.span()); wanted.test(series) && !rest.isEmpty(); ) {
              rest =
                  new Span(
                      revised.resolve(series, rest, ArchiveFileWriter.BLOCK_SAMPLES, held::add),
                      rest.end());
            }
          }
          return true;
        });
    return held;
  }

  /** As something recorded for the first time. */
  public void record(Series series, Sample sample) {
    batch.add(store.number(series), sample);
  }

  public void insert(Series series, Sample sample) {
    putIn.merge(new Place(series, sample.time()), 1, Integer::sum);
    record(series.putIn(), sample);
  }

  public void remove(Revised.Held held) {
    edit(held, 0);
  }

  /** At the same time, the new one keeps the old one's place among those of that millisecond. */
  public void replace(Revised.Held held, Series series, Sample sample) {
    boolean inPlace = series.equals(held.series()) && sample.time() == held.sample().time();
    edit(
        held,
        inPlace ? ~(held.putIn() + putIn.getOrDefault(new Place(series, sample.time()), 0)) : 0);
    insert(series, sample);
  }

  private void edit(Revised.Held held, int replacement) {
    record(
        held.series().edits(),
        new Sample(held.sample().time(), Value.of(Revised.edit(held.number(), replacement)), 0));
  }

  SampleBatch batch() {
    return batch;
  }
}
