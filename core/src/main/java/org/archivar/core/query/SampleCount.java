package org.archivar.core.query;

import java.io.IOException;
import java.util.List;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/** How many samples a part of an answer has, and where the next part begins. */
public record SampleCount(
    long samples, long invalid, @Nullable Position next, List<Warning> warnings) {
  /**
   * A part is limited so that nobody waits long for a first number, or leaves a long count running.
   */
  private static final long MAX_PART = 10_000_000;

  public static SampleCount of(Answer query, Position from) throws IOException {
    long[] counts = new long[2];
    Position next =
        query.read(
            from,
            MAX_PART,
            (series, samples, row) -> {
              counts[0]++;
              counts[1] += (samples.status(row) & Status.INVALID) == 0 ? 0 : 1;
            });
    return new SampleCount(counts[0], counts[1], next, query.warnings());
  }
}
