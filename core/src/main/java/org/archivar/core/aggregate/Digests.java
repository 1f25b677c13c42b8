package org.archivar.core.aggregate;

import java.io.IOException;
import java.util.Set;
import org.archivar.core.query.Trace;

/** Builds digests from those of a finer level. */
public final class Digests {
  private Digests() {}

  /**
   * Each of the stored ones counts in the interval in which it begins, and makes that uncertain if
   * it reaches beyond.
   */
  public static Digest[] merged(Trace stored, Grid grid, Set<DigestPart> parts) throws IOException {
    Digest[] merged = grid.digests(parts);
    stored.scan(
        grid.span(),
        (series, samples) -> {
          for (int row = 0; row < samples.size(); row++) {
            Digest part = Digest.of(samples.get(row));
            Digest whole = merged[grid.indexOf(samples.time(row))];
            whole.add(part);
            if (part.span().end() > whole.span().end()) {
              whole.doubt();
            }
          }
          return true;
        });
    return merged;
  }
}
