package org.archivar.core.export;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Reads back what an export has written. CSV and Excel files are left to the import of tables. */
public final class ExportedFile {
  /** So many bytes hold a first line with the longest string. */
  private static final int HEAD = 4 * ValueText.MAX_STRING_BYTES;

  private ExportedFile() {}

  /** Reads the file in UTC, and ignores its warnings. */
  public static boolean read(Path file, ExportedRow rows) throws IOException {
    return read(file, ZoneOffset.UTC, null, rows, warning -> {});
  }

  /**
   * Recognises the format by the file's content, and gives each sample to {@code rows}. Returns
   * false, and gives no row, if no format has a reader for the file.
   *
   * @param zone the zone of times that do not state their offset
   * @param encoding null to find it out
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
    SampleFileReader reader = readerOf(head);
    if (reader == null) {
      return false;
    }
    if (encoding != null && !reader.takesEncoding()) {
      throw Refusal.invalid("encoding is for CSV and zenon's text, and the file is neither");
    }
    reader.read(new SampleFileReader.Source(file, zone, encoding), rows, warnings);
    return true;
  }

  /**
   * The formats are asked from the last to the first, so a new one can be a variant of an old one.
   */
  private static @Nullable SampleFileReader readerOf(byte[] head) {
    List<ExportFormat> formats = new ArrayList<>(ExportFormat.all());
    Collections.reverse(formats);
    return formats.stream()
        .flatMap(format -> format.reader().stream())
        .filter(reader -> reader.recognises(head))
        .findFirst()
        .orElse(null);
  }
}
