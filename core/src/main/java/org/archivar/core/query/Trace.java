package org.archivar.core.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.archivar.core.aggregate.SampleSource;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.history.Revised;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.Chunk;
import org.archivar.core.store.CycleView;
import org.archivar.core.store.Tier;
import org.jspecify.annotations.Nullable;

/**
 * The history of one variable, under all its names and types, with its corrections applied.
 *
 * @param aspect the function whose figures are read; null for the samples
 */
public record Trace(
    Tier tier,
    List<String> names,
    @Nullable String aspect,
    SampleFilter filter,
    boolean asFirstRecorded)
    implements SampleSource {
  private static final int CHUNK = 8_192;

  @Override
  public boolean scan(Span range, Reader reader) throws IOException {
    return tier.visit(
        range,
        names,
        view -> {
          Revised revised = new Revised(view, asFirstRecorded);
          List<Series> series = own(revised);
          for (Span rest = range.within(view.span()); !series.isEmpty() && !rest.isEmpty(); ) {
            CycleView.Whole whole =
                reader.takesWholeBlocks() ? revised.wholeBlock(series, rest) : null;
            long until;
            if (whole != null
                && filter.passesAll(whole.series().type(), whole.statistics())
                && reader.takeWhole(whole.series().type(), whole.statistics())) {
              until = whole.next();
            } else {
              until = read(revised, series, rest, reader);
              if (until == Long.MIN_VALUE) {
                return false;
              }
            }
            rest = new Span(until, rest.end());
          }
          return true;
        });
  }

  private List<Series> own(Revised view) throws IOException {
    List<Series> series = view.series(names);
    series.removeIf(each -> !Objects.equals(each.aspect(), aspect));
    return series;
  }

  /**
   * Returns the time up to which it has read, or {@link Long#MIN_VALUE} if the reader has stopped
   * it.
   */
  private long read(Revised view, List<Series> series, Span range, Reader reader)
      throws IOException {
    long until = range.end();
    List<Samples> chunks = new ArrayList<>();
    for (Series each : series) {
      Chunk chunk = view.read(each, new Span(range.start(), until), CHUNK);
      until = chunk.until();
      chunks.add(filter.applyTo(each.type(), chunk.samples()));
    }
    // If a variable was renamed or changed its type, its series are merged by time.
    for (int[] rows = new int[series.size()]; ; ) {
      int first = -1;
      long firstTime = until;
      long secondTime = until;
      for (int i = 0; i < rows.length; i++) {
        long time = rows[i] < chunks.get(i).size() ? chunks.get(i).time(rows[i]) : Times.END;
        secondTime = Math.min(secondTime, Math.max(time, firstTime));
        first = time < firstTime ? i : first;
        firstTime = Math.min(firstTime, time);
      }
      if (first < 0) {
        return until;
      }
      int end = chunks.get(first).firstFrom(Math.max(secondTime, firstTime + 1));
      if (!reader.take(series.get(first), chunks.get(first).slice(rows[first], end))) {
        return Long.MIN_VALUE;
      }
      rows[first] = end;
    }
  }

  /** The windows grow longer, and cycles that lack the variable are skipped. */
  @Override
  public void back(Span range, Window window) throws IOException {
    long length = 60_000;
    for (Span rest = range, cycle; !rest.isEmpty() && (cycle = tier.lastCycle(rest)) != null; ) {
      Span part = cycle.within(rest);
      boolean lacking =
          tier.visit(part, names, view -> own(new Revised(view, asFirstRecorded)).isEmpty());
      for (long end = part.end();
          !lacking && end > part.start();
          length = Math.min(length * 16, Times.END)) {
        long start = Math.max(part.start(), end - length);
        if (!window.read(new Span(start, end))) {
          return;
        }
        end = start;
      }
      rest = new Span(rest.start(), part.start());
    }
  }

  /** Returns the last sample in the range, as a column of one row. */
  public Optional<Map.Entry<Series, Samples>> last(Span range) throws IOException {
    List<Map.Entry<Series, Samples>> last = new ArrayList<>();
    back(
        range,
        window ->
            scan(
                    window,
                    (series, samples) -> {
                      last.clear();
                      return last.add(
                          Map.entry(series, samples.slice(samples.size() - 1, samples.size())));
                    })
                && last.isEmpty());
    return last.stream().findFirst();
  }

  /**
   * Returns the span from the first sample in the range to just after the last. It is empty without
   * samples.
   */
  Span extent(Span range) throws IOException {
    long[] first = {Times.END};
    scan(
        range,
        (series, samples) -> {
          first[0] = samples.time(0);
          return false;
        });
    return first[0] == Times.END
        ? Span.NONE
        : new Span(first[0], last(range).map(last -> last.getValue().time(0)).orElse(first[0]) + 1);
  }
}
