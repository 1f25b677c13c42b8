package org.archivar.core.aggregate;

import java.io.IOException;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Statistics;

/** The samples of one variable in order of time. This lets the package lie below the store. */
public interface SampleSource {
  /** Takes samples in order of time. */
  @FunctionalInterface
  interface Reader {
    /** Returns whether the reader wants more samples. */
    boolean take(Series series, Samples samples) throws IOException;

    /** Offers a block by its statistics. Returns false if the reader needs the block's samples. */
    default boolean takeWhole(DataType type, Statistics block) {
      return false;
    }

    /** Whether it is worth calling {@link #takeWhole}. */
    default boolean takesWholeBlocks() {
      return false;
    }
  }

  /** Reads one window of time. */
  @FunctionalInterface
  interface Window {
    /** Returns whether to go on with the window before this one. */
    boolean read(Span span) throws IOException;
  }

  /** Gives the reader the samples in the range. Returns false if the reader has stopped it. */
  boolean scan(Span range, Reader reader) throws IOException;

  /** Offers windows from the range's end backwards. It may skip times without samples. */
  void back(Span range, Window window) throws IOException;
}
