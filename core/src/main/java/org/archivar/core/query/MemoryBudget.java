package org.archivar.core.query;

import com.google.errorprone.annotations.concurrent.GuardedBy;

/**
 * Limits the samples that all running queries together hold in memory, so that no number of queries
 * fills the heap.
 */
public final class MemoryBudget {
  private static final int MAX_PER_QUERY = 1_000_000;

  @GuardedBy("this")
  private int free = 2 * MAX_PER_QUERY;

  /** Returns how many samples the query may hold. With 0, it holds only what it must. */
  synchronized int take(long wanted) {
    int given = (int) Math.min(wanted, Math.min(MAX_PER_QUERY, free / 2));
    free -= given;
    return given;
  }

  synchronized void giveBack(int taken) {
    free += taken;
  }
}
