package org.archivar.core.query;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.CycleInfo;

/**
 * Finds where a ring's newest samplings begin. A sampling is a time at which there is a sample
 * other than a gap marker.
 */
public final class RingHorizon {
  /** The sampling times of a cycle. They are valid as long as the cycle has this many samples. */
  private record Counted(long samples, long[] times) {}

  @GuardedBy("this")
  private Map<Span, Counted> known = Map.of();

  public synchronized long of(ArchiveStore store, int samplings) throws IOException {
    List<CycleInfo> cycles = store.reader().cycles(Span.ALL, Integer.MAX_VALUE, Times.BEGIN);
    Map<Span, Counted> before = known;
    known = new HashMap<>();
    int left = samplings;
    for (int i = cycles.size() - 1; i >= 0; i--) {
      CycleInfo cycle = cycles.get(i);
      Counted counted = before.get(cycle.span());
      counted =
          counted != null && counted.samples() == cycle.samples()
              ? counted
              : new Counted(cycle.samples(), times(store, cycle.span()));
      known.put(cycle.span(), counted);
      if (counted.times().length >= left) {
        return counted.times()[counted.times().length - left];
      }
      left -= counted.times().length;
    }
    return Times.BEGIN;
  }

  private static long[] times(ArchiveStore store, Span span) throws IOException {
    Set<Long> times = new HashSet<>();
    store
        .reader()
        .visit(
            span,
            null,
            view -> {
              for (Series series : view.series()) {
                view.readAll(
                    series,
                    span,
                    samples ->
                        IntStream.range(0, samples.size())
                            .filter(row -> (samples.status(row) & Status.OFF) == 0)
                            .forEach(row -> times.add(samples.time(row))));
              }
              return true;
            });
    return times.stream().mapToLong(Long::longValue).sorted().toArray();
  }
}
