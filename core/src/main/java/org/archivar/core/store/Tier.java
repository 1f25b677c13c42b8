package org.archivar.core.store;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/**
 * One of the places that hold an archive's cycles. A query knows history only through this
 * interface, so a further place joins every query by implementing it. A tier that cannot be reached
 * throws {@link TierUnreachable}.
 */
public interface Tier {
  /** Reads one cycle and says whether to go on to the next. */
  @FunctionalInterface
  interface Visitor {
    boolean visit(CycleView view) throws IOException;
  }

  /**
   * Visits the cycles in the range with the named variables (null: all). Returns false if the
   * visitor stopped.
   */
  boolean visit(Span range, @Nullable Collection<String> names, Visitor visitor) throws IOException;

  /** The span of the first cycle that overlaps the range. */
  @Nullable Span firstCycle(Span range) throws IOException;

  @Nullable Span lastCycle(Span range) throws IOException;

  /** The lots that overlap the range, oldest first. */
  List<Lot> lots(Span range) throws IOException;

  List<CycleInfo> cycles(Span range, int limit, long now) throws IOException;

  /** The damage found so far that touches the range. */
  List<Damage> damage(Span range);
}
