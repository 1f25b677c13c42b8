package org.archivar.core.aggregate;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Quality;
import org.archivar.core.sample.Samples;

/**
 * The few samples before a time on which later intervals depend, oldest first. These are the last
 * sample, the last two good ones, the last two that are not bad, and the samples at which the line
 * breaks off after those.
 */
public record PrecedingSamples(List<TypedSample> samples) {
  public static final PrecedingSamples NONE = new PrecedingSamples(List.of());

  /** Searches backwards from the range's end until it has all that it needs. */
  public static PrecedingSamples before(SampleSource source, Span range) throws IOException {
    PrecedingSamples[] found = {NONE};
    source.back(
        range,
        window -> {
          PrecedingSamples[] earlier = {NONE};
          source.scan(
              window,
              (series, samples) -> {
                earlier[0] = earlier[0].then(series.type(), samples, 0, samples.size());
                return true;
              });
          found[0] = earlier[0].then(found[0]);
          return !found[0].isComplete();
        });
    return found[0];
  }

  boolean isComplete() {
    return samples.stream().filter(sample -> sample.quality() == Quality.GOOD).count() >= 2;
  }

  /** Returns the time of the oldest sample, or the given time if there is none. */
  public long start(long otherwise) {
    return samples.isEmpty() ? otherwise : samples.get(0).time();
  }

  PrecedingSamples lastOnly() {
    return new PrecedingSamples(samples.subList(Math.max(0, samples.size() - 1), samples.size()));
  }

  /**
   * Returns the moment after the second good sample from the time on, or else the end of time.
   * Later samples have no effect before the time.
   */
  public static long reachAfter(SampleSource source, long time) throws IOException {
    List<Long> good = new ArrayList<>();
    source.scan(
        new Span(time, Times.END),
        (series, samples) -> {
          IntStream.range(0, samples.size())
              .filter(row -> TypedSample.of(series.type(), samples, row).quality() == Quality.GOOD)
              .limit(2)
              .forEach(row -> good.add(samples.time(row)));
          return good.size() < 2;
        });
    return good.size() < 2 ? Times.END : good.get(1) + 1;
  }

  PrecedingSamples then(PrecedingSamples later) {
    return then(later.samples.size(), later.samples::get);
  }

  PrecedingSamples then(DataType type, Samples later, int from, int to) {
    return then(to - from, row -> TypedSample.of(type, later, from + row));
  }

  private PrecedingSamples then(int count, IntFunction<TypedSample> later) {
    IntFunction<TypedSample> all =
        index -> index < samples.size() ? samples.get(index) : later.apply(index - samples.size());
    Deque<TypedSample> kept = new ArrayDeque<>();
    int good = 0;
    int notBad = 0;
    for (int index = samples.size() + count - 1; index >= 0 && good < 2; index--) {
      TypedSample sample = all.apply(index);
      Quality quality = sample.quality();
      // The sample at which the line breaks off is kept, whether or not uncertain values are
      // usable.
      Quality previous = index == 0 ? Quality.GOOD : all.apply(index - 1).quality();
      boolean breaks =
          (good == 0 && previous == Quality.GOOD) || (notBad == 0 && previous != Quality.BAD);
      if (kept.isEmpty()
          || quality == Quality.GOOD
          || (quality == Quality.UNCERTAIN && notBad < 2)
          || breaks) {
        kept.addFirst(sample);
      }
      good += quality == Quality.GOOD ? 1 : 0;
      notBad += quality == Quality.BAD ? 0 : 1;
    }
    return new PrecedingSamples(List.copyOf(kept));
  }
}
