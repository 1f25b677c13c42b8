package org.archivar.core.query;

import java.io.IOException;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;

/** Takes the samples of a query one by one, without an object for each. */
@FunctionalInterface
public interface SampleSink {
  /**
   * Takes one sample. The series has the variable's current name, and the type and unit with which
   * the sample was recorded.
   */
  void accept(Series series, Samples samples, int row) throws IOException;

  /**
   * Says that the following samples belong to this lot. With {@code relative}, their times are
   * wanted as offsets from the lot's start.
   */
  default void begin(Lot lot, boolean relative) {}
}
