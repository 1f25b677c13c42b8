package org.archivar.core.store;

import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Samples;

/**
 * Sorted samples of one series: all that there are from the start of a read up to {@code until}.
 */
public record Chunk(Samples samples, long until) {
  /** The samples in the span: at most {@code max}, and then any that share the last one's time. */
  static Chunk of(Samples sorted, Span span, int max) {
    int from = sorted.firstFrom(span.start());
    int to = sorted.firstFrom(span.end());
    if (to - from <= max) {
      return new Chunk(sorted.slice(from, to), span.end());
    }
    long until = sorted.time(from + max - 1) + 1;
    return new Chunk(sorted.slice(from, sorted.firstFrom(until)), until);
  }

  /** Joins what arrived later, read up to this chunk's end at the most. */
  Chunk then(Chunk later, int max) {
    Samples both = Samples.merge(samples.slice(0, samples.firstFrom(later.until)), later.samples);
    return of(both, new Span(Times.BEGIN, later.until), max);
  }
}
