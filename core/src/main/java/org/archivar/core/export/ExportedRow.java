package org.archivar.core.export;

import java.io.IOException;
import org.archivar.core.sample.DataType;
import org.jspecify.annotations.Nullable;

/** Takes the samples of a file that an export has written, in the file's order. */
@FunctionalInterface
public interface ExportedRow {
  /**
   * Takes one sample.
   *
   * @param row the number of the sample in the file, from 1, for messages
   * @param type null if the format does not state it
   * @param value the text as {@link org.archivar.core.sample.ValueText} reads it; null for no value
   */
  void accept(
      long row,
      String variable,
      @Nullable DataType type,
      String unit,
      long time,
      @Nullable String value,
      long status)
      throws IOException;
}
