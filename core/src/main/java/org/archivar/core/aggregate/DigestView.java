package org.archivar.core.aggregate;

import org.archivar.core.sample.Quality;
import org.jspecify.annotations.Nullable;

/**
 * What a function reads its figure from: the digest of one interval, under the client's options.
 */
record DigestView(Digest digest, AggregateOptions options, long now) {
  double get(DigestSum sum) {
    return digest.get(sum);
  }

  @Nullable TypedSample get(DigestSample sample) {
    return digest.get(sample);
  }

  long start() {
    return digest.span().start();
  }

  long end() {
    return digest.span().end();
  }

  /** Returns a bad figure without a value. */
  TypedSample none() {
    return TypedSample.none(start());
  }

  /** Returns a figure with this value. A bad figure has no value. */
  TypedSample number(double value, Quality quality) {
    return TypedSample.of(start(), value, quality);
  }

  /** As {@link #number}, but without a value before the first sample and after the last. */
  TypedSample numberIfCovered(double value, Quality quality) {
    return digest.hasContent() ? number(value, quality) : none();
  }

  static Quality goodIf(boolean certain) {
    return certain ? Quality.GOOD : Quality.UNCERTAIN;
  }

  /** The number of samples that the options count as bad. */
  double badCount() {
    return get(DigestSum.SAMPLES)
        - get(DigestSum.GOOD_COUNT)
        - (options.uncertainAsBad() ? 0 : get(DigestSum.UNCERTAIN_COUNT));
  }

  Quality qualityByCount() {
    return options.byShares(get(DigestSum.GOOD_COUNT), badCount(), get(DigestSum.SAMPLES));
  }

  Quality qualityByTime(double goodTime) {
    return options.byShares(goodTime, width() - goodTime, width());
  }

  /**
   * The length of the interval in milliseconds. Time before the first sample counts, as bad time.
   * Time after the last sample does not count.
   */
  double width() {
    TypedSample last = get(DigestSample.END_OF_DATA);
    return (double) ((last == null ? end() : last.time() + 1) - start());
  }
}
