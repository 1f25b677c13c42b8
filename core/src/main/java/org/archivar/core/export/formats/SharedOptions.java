package org.archivar.core.export.formats;

import org.archivar.core.export.FormatOption;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.ExportOptions;

/** The options that several formats take. */
final class SharedOptions {
  static final FormatOption ENCODING =
      new FormatOption(
          Key.of("encoding", Types.STRING, "Encoding", "Zeichensatz", "utf-8 (default) or utf-16."),
          "(?i)utf-?(8|16)",
          "utf-8 or utf-16");

  static final FormatOption COLUMNS =
      new FormatOption(
          Key.of(
              "columns",
              Types.STRING.withPattern("^[VIWUSDZ]+$"),
              "Columns",
              "Spalten",
              "Letters in the order of the columns: V name, I identification, W value, U unit, S"
                  + " status, D date, Z time."),
          "(?!.*(.).*\\1)[VIWUSDZ]+",
          "some of the letters V, I, W, U, S, D and Z, each once");

  private SharedOptions() {}

  static boolean isUtf16(ExportOptions options) {
    return ENCODING.textIn(options, "").endsWith("16");
  }

  /** Adds the encoding to the media type of a text format. */
  static String withCharset(String mediaType, ExportOptions options) {
    return mediaType + "; charset=" + (isUtf16(options) ? "UTF-16" : "UTF-8");
  }
}
