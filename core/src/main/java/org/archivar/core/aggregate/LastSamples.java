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
import org.archivar.core.query.Trace;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Quality;
import org.archivar.core.sample.Samples;

/**
 * The few samples before a time that have a say in what follows, oldest first: the last, the last
 * two good ones, the last two that are not bad, and the first of those since that are neither.
 */
public record LastSamples(List<Reading> samples) {
  public static final LastSamples NONE = new LastSamples(List.of());

  /** Looks back from the range's end for as long as it takes. */
  public static LastSamples before(Trace trace, Span range) throws IOException {
    LastSamples[] found = {NONE};
    trace.back(
        range,
        window -> {
          LastSamples[] earlier = {NONE};
          trace.scan(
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

  /** When the oldest is; else the time given. */
  public long start(long otherwise) {
    return samples.isEmpty() ? otherwise : samples.get(0).time();
  }

  LastSamples lastOnly() {
    return new LastSamples(samples.subList(Math.max(0, samples.size() - 1), samples.size()));
  }

  /** Just after the second good sample from the time on; the end of time without one. */
  public static long reachAfter(Trace trace, long time) throws IOException {
    List<Long> good = new ArrayList<>();
    trace.scan(
        new Span(time, Times.END),
        (series, samples) -> {
          IntStream.range(0, samples.size())
              .filter(row -> Reading.of(series.type(), samples, row).quality() == Quality.GOOD)
              .limit(2)
              .forEach(row -> good.add(samples.time(row)));
          return good.size() < 2;
        });
    return good.size() < 2 ? Times.END : good.get(1) + 1;
  }

  LastSamples then(LastSamples later) {
    return then(later.samples.size(), later.samples::get);
  }

  LastSamples then(DataType type, Samples later, int from, int to) {
    return then(to - from, row -> Reading.of(type, later, from + row));
  }

  private LastSamples then(int count, IntFunction<Reading> later) {
    IntFunction<Reading> all =
        index -> index < samples.size() ? samples.get(index) : later.apply(index - samples.size());
    Deque<Reading> kept = new ArrayDeque<>();
    int good = 0;
    int notBad = 0;
    for (int index = samples.size() + count - 1; index >= 0 && good < 2; index--) {
      Reading sample = all.apply(index);
      Quality quality = sample.quality();
      // Where the line breaks off, whether or not uncertain values count.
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
    return new LastSamples(List.copyOf(kept));
  }
}
