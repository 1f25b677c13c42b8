package org.archivar.core.aggregate;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Quality;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * Makes the digests of a grid in one pass over a variable. It works on runs of samples that share
 * an interval and a status, so that the statistics of a stored block can stand in for a run.
 */
public final class Aggregator implements SampleSource.Reader {
  private final IntervalGrid grid;
  private final Set<DigestPart> parts;
  private final Digest[] digests;
  private final boolean fromStatistics;

  private final @Nullable TimeWeighting weighting;
  private final @Nullable CounterRise counter;
  private PrecedingSamples preceding = PrecedingSamples.NONE;

  /** The first interval whose digest does not have its last samples yet. */
  private int firstOpen;

  /** {@code counterMax} is the value at which a counter wraps, or 0 if it never wraps. */
  public Aggregator(
      IntervalGrid grid, Set<DigestPart> parts, AggregateOptions options, double counterMax) {
    this.grid = grid;
    this.parts = parts;
    digests = grid.digests(parts);
    fromStatistics = DigestPart.comeFromStatistics(parts);
    weighting =
        DigestPart.needNeighbours(parts) ? new TimeWeighting(grid, digests, parts, options) : null;
    counter =
        parts.contains(DigestPart.COUNTER) ? new CounterRise(grid, digests, counterMax) : null;
  }

  /**
   * Reads the samples, and returns a digest for each interval.
   *
   * @param kept the time in which the source may be read
   * @param holdsUntil the time up to which the last sample is known to hold
   * @param expired the samples that came before the first one of the source
   */
  public Digest[] read(SampleSource source, Span kept, long holdsUntil, PrecedingSamples expired)
      throws IOException {
    if (weighting == null) {
      source.scan(grid.span(), this);
      return digests;
    }
    for (TypedSample sample :
        expired
            .then(PrecedingSamples.before(source, new Span(kept.start(), grid.span().start())))
            .samples()) {
      Samples one = new Samples(1);
      one.add(sample.sample());
      addRun(sample.type(), one, 0, 1);
    }
    if (source.scan(new Span(grid.span().start(), Times.END), this) && !isSettled()) {
      weighting.finish(holdsUntil);
      if (counter != null) {
        counter.finish();
      }
    }
    closeBefore(grid.size());
    return digests;
  }

  /** Whether no later sample can change a digest. */
  private boolean isSettled() {
    return weighting != null
        && weighting.isPastTheGrid()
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
    RunStatistics.add(digests[index], parts, type, block, null);
    if (weighting != null) {
      TypedSample first =
          new TypedSample(block.firstTime(), type, block.first(), false, block.anyStatus());
      TypedSample last =
          new TypedSample(block.lastTime(), type, block.last(), false, block.anyStatus());
      closeBefore(index);
      preceding = preceding.then(new PrecedingSamples(List.of(first, last)));
      Stream.of(first, last)
          .forEach(end -> weighting.step(end.time(), end.number(), end.quality()));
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
      addRun(type, samples, from, to);
    }
    return !isSettled();
  }

  private static boolean isNumber(DataType type, Samples samples, int row) {
    return !samples.isAbsent(row)
        && !type.isText()
        && !Double.isNaN(type.toDouble(samples.bits(row)));
  }

  private void addRun(DataType type, Samples samples, int from, int to) {
    int index = grid.indexOf(samples.time(from));
    TypedSample first = TypedSample.of(type, samples, from);
    Quality quality = first.quality();
    if (index >= 0 && index < grid.size()) {
      Statistics run = Statistics.of(type, samples, from, to);
      RunStatistics.add(
          digests[index],
          parts,
          type,
          run,
          run.numbers() == 0 ? List.of(first, TypedSample.of(type, samples, to - 1)) : null);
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
    if (weighting != null) {
      closeBefore(index);
      preceding = preceding.then(type, samples, from, to);
      for (int row = from; row < to; row++) {
        weighting.step(
            samples.time(row),
            quality == Quality.BAD ? 0 : type.toDouble(samples.bits(row)),
            quality);
        if (counter != null) {
          counter.step(TypedSample.of(type, samples, row), quality);
        }
      }
    }
  }

  private void closeBefore(int upTo) {
    for (; firstOpen < Math.min(upTo, grid.size()); firstOpen++) {
      // Statistics show only a block's last sample. The parts that they give need no other.
      digests[firstOpen].setLastSamples(fromStatistics ? preceding.lastOnly() : preceding);
    }
  }
}
