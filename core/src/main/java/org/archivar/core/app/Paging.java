package org.archivar.core.app;

import org.archivar.core.query.SampleQuery;
import org.jspecify.annotations.Nullable;

/**
 * Which page of an answer a client wants, as the client typed it.
 *
 * @param limit how many items at most; null for the usual number
 * @param cursor the {@code next} of the page before; null for the first page
 */
public record Paging(@Nullable String limit, @Nullable String cursor) {
  public static final Paging FIRST = new Paging(null, null);

  int size(int usual, int most) {
    return SampleQuery.limit(limit, usual, most);
  }
}
