package org.archivar.core.query;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/**
 * The changes of one variable's value or quality, for a chart. It has the first and the last change
 * in each slice of the range, so the state at the end of every slice is exact.
 */
public final class StateChanges implements Answer {
  private static final int MAX_POINTS = 100_000;

  private final SampleQuery query;
  private final long slice;

  /** The selection must name one variable, and both ends of the range. */
  public StateChanges(History history, Selection selection) throws IOException {
    if (!selection.has(Filter.VARIABLE)
        || !selection.has(Filter.FROM)
        || !selection.has(Filter.TO)) {
      throw Refusal.invalid("give variable, from and to");
    }
    Span range = history.range(selection);
    slice =
        1
            + 2
                * (range.end() - range.start())
                / selection.number(Filter.POINTS, 4, MAX_POINTS, 2_000);
    query =
        history.select(
            selection
                .with(Filter.POINTS, List.of())
                .with(Filter.BOUNDS, "true")
                .with(Filter.SORT, "variable"));
  }

  /** The answer is always one page, whatever the limit is. */
  @Override
  public @Nullable Position read(
      Position from, long limit, BooleanSupplier hasRoom, SampleSink sink) throws IOException {
    Thinner thinner = new Thinner(sink);
    query.read(from, Long.MAX_VALUE, thinner);
    thinner.flush();
    return null;
  }

  @Override
  public List<Warning> warnings() {
    return query.warnings();
  }

  private final class Thinner implements SampleSink {
    private final SampleSink sink;
    private @Nullable Series current;
    private Samples latest = new Samples(1);
    private long currentSlice;
    private boolean pending;

    Thinner(SampleSink sink) {
      this.sink = sink;
    }

    @Override
    public void accept(Series series, Samples samples, int row) throws IOException {
      boolean known = series.equals(current);
      if (known && samples.saysTheSame(row, latest, 0)) {
        return;
      }
      long ownSlice = Math.floorDiv(samples.time(row), slice);
      boolean first = !known || ownSlice != currentSlice;
      if (first) {
        flush();
      }
      current = series;
      latest = new Samples(1);
      latest.add(samples.get(row));
      currentSlice = ownSlice;
      pending = true;
      if (first) {
        flush();
      }
    }

    void flush() throws IOException {
      if (pending) {
        sink.accept(requireNonNull(current), latest, 0);
      }
      pending = false;
    }
  }
}
