package org.archivar.core.offload;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.CycleView;

/**
 * Decides whether one version of a cycle may replace another. A cycle only ever gains samples, even
 * by a correction. So a true successor has all samples of the older version, except those of purged
 * variables.
 */
public final class CycleVersions {
  /** Reads samples as {@link CycleView#readAll} does. */
  @FunctionalInterface
  public interface Reader {
    void readAll(Series series, Span range, CycleView.Taker taker) throws IOException;
  }

  /** One version of a cycle. */
  public record Version(Span span, List<Series> series, Reader reader) {
    public static Version of(CycleView view) throws IOException {
      return new Version(view.span(), view.series(), view::readAll);
    }
  }

  private CycleVersions() {}

  /**
   * Whether the cycle is the given version, or that version after a purge. A purge changes only the
   * count of samples in {@link ClosedCycle#versionOf}.
   */
  public static boolean isSameOrPurged(ClosedCycle cycle, long version, long samples) {
    return cycle.version() - cycle.samples() == version - samples;
  }

  /**
   * Whether {@code next} has all samples of {@code old}. With {@code purged}, whole variables may
   * be missing.
   */
  public static boolean containsAll(Version next, Version old, boolean purged) throws IOException {
    Set<String> variables = next.series.stream().map(Series::variable).collect(Collectors.toSet());
    boolean[] all = {true};
    for (Series series : old.series) {
      if (all[0] && (!purged || variables.contains(series.variable()))) {
        old.reader.readAll(series, old.span, wanted -> all[0] &= has(next, series, wanted));
      }
    }
    return all[0];
  }

  /**
   * Whether the version has the wanted samples in their order. Other samples may lie between them.
   */
  private static boolean has(Version version, Series series, Samples wanted) throws IOException {
    int[] found = {0};
    if (!wanted.isEmpty()) {
      version.reader.readAll(
          series,
          new Span(wanted.time(0), wanted.time(wanted.size() - 1) + 1),
          samples -> {
            for (int row = 0; row < samples.size() && found[0] < wanted.size(); row++) {
              found[0] += samples.get(row).equals(wanted.get(found[0])) ? 1 : 0;
            }
          });
    }
    return found[0] == wanted.size();
  }
}
