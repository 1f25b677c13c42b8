package org.archivar.core.sample;

import java.util.function.IntPredicate;

/** Binary search. */
public final class Search {
  private Search() {}

  /**
   * Returns the first index at which the test holds, or the size if there is none. Once the test
   * holds, it must hold for all later indexes.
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
