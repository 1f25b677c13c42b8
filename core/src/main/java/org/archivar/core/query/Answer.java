package org.archivar.core.query;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Samples or figures, to be read page by page. */
public interface Answer {
  /**
   * Gives the sink up to {@code limit} items from the position on, while it has room. Returns the
   * position of the next item, or null at the end.
   */
  @Nullable Position read(Position from, long limit, BooleanSupplier hasRoom, SampleSink sink)
      throws IOException;

  default @Nullable Position read(Position from, long limit, SampleSink sink) throws IOException {
    return read(from, limit, () -> true, sink);
  }

  /**
   * Says why the answer may be incomplete. Call this after reading, because damage is found only
   * then.
   */
  List<Warning> warnings();

  /** Whether the items are figures, whose series have a function. */
  default boolean hasFigures() {
    return false;
  }

  /** Estimates the share of the answer that lies before the position, from 0 to 1. */
  default double progress(Position at) throws IOException {
    return 0;
  }
}
