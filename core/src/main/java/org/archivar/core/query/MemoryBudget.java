package org.archivar.core.query;

/**
 * Shares out the samples that running queries may hold in memory together, so that no number of
 * them fills the heap.
 */
public final class MemoryBudget {
  private static final int MOST_FOR_ONE = 1_000_000;

  private int free = 2 * MOST_FOR_ONE;

  /** May be none: a reader then holds only what it must. */
  synchronized int take(long wanted) {
    int given = (int) Math.min(wanted, Math.min(MOST_FOR_ONE, free / 2));
    free -= given;
    return given;
  }

  synchronized void giveBack(int taken) {
    free += taken;
  }
}
