package org.archivar.core.aggregate;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.AggregateOptions;
import org.archivar.core.query.Trace;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Quality;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.file.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a variable that makes the digests of a grid. It works on runs of samples that share
 * an interval and a status, so that a whole block can stand in for one by its statistics.
 */
public final class Aggregator implements Trace.Reader {
  private final Grid grid;
  private final Set<DigestPart> parts;
  private final Digest[] digests;
  private final boolean fromStatistics;

  private final @Nullable Timeline timeline;
  private final @Nullable Counter counter;
  private LastSamples context = LastSamples.NONE;

  /** The first interval that has not been told how it ends. */
  private int untold;

  /** {@code counterMax} is where a counter wraps; 0 for nowhere. */
  public Aggregator(Grid grid, Set<DigestPart> parts, AggregateOptions rules, double counterMax) {
    this.grid = grid;
    this.parts = parts;
    digests = grid.digests(parts);
    fromStatistics = DigestPart.comeFromStatistics(parts);
    timeline = DigestPart.needNeighbours(parts) ? new Timeline(grid, digests, parts, rules) : null;
    counter = parts.contains(DigestPart.COUNTER) ? new Counter(grid, digests, counterMax) : null;
  }

  /**
   * Makes the pass.
   *
   * @param kept where the trace may be read
   * @param holdsUntil up to when its last sample is known to hold
   * @param expired what came before the trace's first sample
   */
  public Digest[] read(Trace trace, Span kept, long holdsUntil, LastSamples expired)
      throws IOException {
    if (timeline == null) {
      trace.scan(grid.span(), this);
      return digests;
    }
    for (Reading sample :
        expired
            .then(LastSamples.before(trace, new Span(kept.start(), grid.span().start())))
            .samples()) {
      Samples one = new Samples(1);
      one.add(sample.sample());
      run(sample.type(), one, 0, 1);
    }
    if (trace.scan(new Span(grid.span().start(), Times.END), this) && !isSettled()) {
      timeline.finish(holdsUntil);
      if (counter != null) {
        counter.finish();
      }
    }
    tell(grid.size());
    return digests;
  }

  /** Whether no later sample can change a digest. */
  private boolean isSettled() {
    return timeline != null
        && timeline.isPastTheGrid()
        && (counter == null || !counter.isUndecided());
  }

  @Override
  public boolean takesWholeBlocks() {
    return fromStatistics;
  }

  @Override
  public boolean takeWhole(DataType type, Statistics block) {
    int index = grid.indexOf(block.firstTime());
    if (index >= grid.size()
        || block.lastTime() >= grid.edge(index + 1)
        || block.anyStatus() != block.everyStatus()
        || block.numbers() != block.count()) {
      return false;
    }
    RunFigures.add(digests[index], parts, type, block, null);
    if (timeline != null) {
      Reading first = new Reading(block.firstTime(), type, block.first(), false, block.anyStatus());
      Reading last = new Reading(block.lastTime(), type, block.last(), false, block.anyStatus());
      tell(index);
      context = context.then(new LastSamples(List.of(first, last)));
      Stream.of(first, last).forEach(end -> timeline.step(end.time(), end.number(), end.quality()));
    }
    return true;
  }

  @Override
  public boolean take(Series series, Samples samples) {
    DataType type = series.type();
    for (int from = 0, to; from < samples.size() && !isSettled(); from = to) {
      int index = grid.indexOf(samples.time(from));
      int end = index == grid.size() ? from + 1 : samples.firstFrom(grid.edge(index + 1));
      long status = samples.status(from);
      boolean number = isNumber(type, samples, from);
      to = from + 1;
      while (to < end && samples.status(to) == status && isNumber(type, samples, to) == number) {
        to++;
      }
      run(type, samples, from, to);
    }
    return !isSettled();
  }

  private static boolean isNumber(DataType type, Samples samples, int row) {
    return !samples.isAbsent(row)
        && !type.isText()
        && !Double.isNaN(type.toDouble(samples.bits(row)));
  }

  private void run(DataType type, Samples samples, int from, int to) {
    int index = grid.indexOf(samples.time(from));
    Reading first = Reading.of(type, samples, from);
    Quality quality = first.quality();
    if (index >= 0 && index < grid.size()) {
      Statistics run = Statistics.of(type, samples, from, to);
      RunFigures.add(
          digests[index],
          parts,
          type,
          run,
          run.numbers() == 0 ? List.of(first, Reading.of(type, samples, to - 1)) : null);
      if (quality == Quality.GOOD && parts.contains(DigestPart.SPREAD)) {
        double mean = run.sum() / (double) run.count();
        digests[index].pool(
            (double) run.count(),
            mean,
            IntStream.range(from, to)
                .mapToDouble(row -> type.toDouble(samples.bits(row)) - mean)
                .map(distance -> distance * distance)
                .sum());
      }
    }
    if (timeline != null) {
      tell(index);
      context = context.then(type, samples, from, to);
      for (int row = from; row < to; row++) {
        timeline.step(
            samples.time(row),
            quality == Quality.BAD ? 0 : type.toDouble(samples.bits(row)),
            quality);
        if (counter != null) {
          counter.step(Reading.of(type, samples, row), quality);
        }
      }
    }
  }

  private void tell(int upTo) {
    for (; untold < Math.min(upTo, grid.size()); untold++) {
      // A whole block does not show its last samples but one, and nothing that it can give needs
      // them.
      digests[untold].after(fromStatistics ? context.lastOnly() : context);
    }
  }
}
