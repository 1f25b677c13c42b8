package org.archivar.core.export;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Reads back what an export has written. CSV and Excel files are tables like any other. */
public final class ExportedFile {
  /** Enough for a first line that holds the longest string. */
  private static final int HEAD = 4 * ValueText.MAX_STRING_BYTES;

  private ExportedFile() {}

  /** As below, in UTC and without its warnings. */
  public static boolean read(Path file, ExportedRow rows) throws IOException {
    return read(file, ZoneOffset.UTC, null, rows, warning -> {});
  }

  /**
   * Recognises xml, json, parquet, dbf and zenon by their content; for anything else it returns
   * false and gives no row. A figure comes under its {@link Series#label}, so that it cannot be
   * taken for a sample of its variable.
   *
   * @param zone of the times in a dBase file that does not state their offset
   * @param encoding of a zenon file; null to find it out
   * @param warnings gets what the file says of samples that may be missing
   */
  public static boolean read(
      Path file,
      ZoneId zone,
      @Nullable String encoding,
      ExportedRow rows,
      Consumer<String> warnings)
      throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(HEAD);
    }
    if (ParquetRows.recognises(head)) {
      ParquetRows.read(file, rows, warnings);
    } else if (DbaseRows.recognises(head)) {
      DbaseRows.read(file, zone, rows);
    } else if (JsonRows.recognises(head)) {
      JsonRows.read(file, rows, warnings);
    } else if (XmlRows.recognises(head)) {
      XmlRows.read(file, rows, warnings);
    } else if (ZenonRows.recognises(head)) {
      ZenonRows.read(file, encoding, rows, warnings);
      return true;
    } else {
      return false;
    }
    if (encoding != null) {
      throw Refusal.invalid("encoding is for CSV and zenon's text, and the file is neither");
    }
    return true;
  }

  static Refusal malformed(String place, @Nullable String cause) {
    return new Refusal(Refusal.Reason.MALFORMED, place + ": " + cause);
  }

  static String label(String variable, @Nullable String function) {
    return function == null || function.isEmpty() ? variable : variable + " (" + function + ")";
  }
}
