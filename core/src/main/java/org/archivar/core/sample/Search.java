package org.archivar.core.sample;

import java.util.function.IntPredicate;

/** Binary search. */
public final class Search {
  private Search() {}

  /**
   * The first index below the size at which the test holds, which then holds for all later ones;
   * else the size.
   */
  public static int first(int size, IntPredicate test) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
