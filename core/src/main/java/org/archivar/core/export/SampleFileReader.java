package org.archivar.core.export;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads the files of one export format back, for an import. */
public interface SampleFileReader {
  /**
   * A file to read.
   *
   * @param zone the zone of times that do not state their offset
   * @param encoding null if the reader is to find it out
   */
  record Source(Path file, ZoneId zone, @Nullable String encoding) {}

  /** Whether a file that begins with these bytes has this format. */
  boolean recognises(byte[] head);

  /** Whether the user may name the encoding. Otherwise a named encoding is refused. */
  default boolean takesEncoding() {
    return false;
  }

  /**
   * Gives each sample to {@code rows}, in the order of the file.
   *
   * @param warnings gets what the file says of samples that may be missing
   */
  void read(Source source, ExportedRow rows, Consumer<String> warnings) throws IOException;

  /** Makes the refusal of a file that is damaged at this place. */
  static Refusal malformed(String place, @Nullable String cause) {
    return new Refusal(Refusal.Reason.MALFORMED, place + ": " + cause);
  }

  /** A figure comes under this name, so that it cannot be taken for a sample of its variable. */
  static String label(String variable, @Nullable String function) {
    return function == null || function.isEmpty() ? variable : variable + " (" + function + ")";
  }
}
