package org.archivar.core.aggregate;

import java.io.IOException;
import java.util.Set;

/** Builds the digests of long intervals from the stored digests of shorter ones. */
public final class Digests {
  private Digests() {}

  /**
   * A stored digest counts in the interval in which it begins. If it reaches beyond the end of that
   * interval, the interval becomes uncertain.
   */
  public static Digest[] merged(SampleSource stored, IntervalGrid grid, Set<DigestPart> parts)
      throws IOException {
    Digest[] merged = grid.digests(parts);
    stored.scan(
        grid.span(),
        (series, samples) -> {
          for (int row = 0; row < samples.size(); row++) {
            Digest part = DigestCodec.decode(samples.get(row));
            Digest whole = merged[grid.indexOf(samples.time(row))];
            whole.merge(part);
            if (part.span().end() > whole.span().end()) {
              whole.markUncertain();
            }
          }
          return true;
        });
    return merged;
  }
}
