package org.archivar.core.export.formats;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.base.text.Encoding;
import org.archivar.core.base.text.Escapes;
import org.archivar.core.base.text.TextFiles;
import org.archivar.core.base.time.Span;
import org.archivar.core.export.ExportedRow;
import org.archivar.core.export.SampleFileReader;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.sample.ValueText;

/** Reads what {@link ZenonSampleWriter} writes, also in UTF-16 or Windows-1252. */
final class ZenonSampleReader implements SampleFileReader {
  private static final Pattern LINE =
      Pattern.compile(
          "([^\t]++)\t[^\t]*+\t([^\t]*+)\t([^\t]*+)\t(\\d{1,10})\t(\\d{1,10})\t(-?\\d{1,12})(?:"
              + "\t([^\t]*+))?");
  private static final int LONGEST_LINE = 2 * ValueText.MAX_STRING_BYTES;

  @Override
  public boolean recognises(byte[] head) {
    return TextFiles.decodeLoosely(head)
        .lines()
        .limit(1)
        .anyMatch(line -> LINE.matcher(line).matches());
  }

  @Override
  public boolean takesEncoding() {
    return true;
  }

  @Override
  public void read(Source source, ExportedRow rows, Consumer<String> warnings) throws IOException {
    Path file = source.file();
    long row = 1;
    try (Reader in = Files.newBufferedReader(file, Encoding.of(file, source.encoding()))) {
      StringBuilder line = new StringBuilder();
      char[] chunk = new char[1 << 16];
      char before = 0;
      for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
        for (int i = 0; i < length; i++) {
          if (chunk[i] == '\r' || (chunk[i] == '\n' && before != '\r')) {
            deliver(row++, line.toString(), rows, warnings);
            line.setLength(0);
          } else if (chunk[i] != '\n' && (chunk[i] != '\uFEFF' || row > 1 || !line.isEmpty())) {
            line.append(chunk[i]);
          }
          before = chunk[i];
        }
        if (line.length() > LONGEST_LINE) {
          throw SampleFileReader.malformed(
              "line " + row, "it is longer than " + LONGEST_LINE + " characters");
        }
      }
      deliver(row, line.toString(), rows, warnings);
    }
  }

  private static void deliver(long row, String line, ExportedRow rows, Consumer<String> warnings)
      throws IOException {
    Matcher fields = LINE.matcher(line);
    if (!fields.matches()) {
      if (line.startsWith(SampleFileWriter.INCOMPLETE)) {
        warnings.accept(line.substring(SampleFileWriter.INCOMPLETE.length()));
        return;
      }
      if (line.isBlank()) {
        return;
      }
      throw SampleFileReader.malformed(
          "line " + row,
          "expected name, identification, value, unit, two numbers for the status and Unix seconds,"
              + " with tabs between them");
    }
    long high = Long.parseLong(fields.group(4));
    long low = Long.parseLong(fields.group(5));
    long time = Long.parseLong(fields.group(6)) * 1000;
    if ((high | low) >>> 32 != 0 || !Span.ALL.contains(time)) {
      throw SampleFileReader.malformed("line " + row, "its status or its time is out of range");
    }
    rows.accept(
        row,
        SampleFileReader.label(
            Escapes.fromSpreadsheet(fields.group(1)),
            fields.group(7) == null ? null : ZenonFunctionNumbers.name(fields.group(7))),
        null,
        Escapes.fromSpreadsheet(fields.group(3)),
        time,
        fields.group(2).isEmpty() ? null : Escapes.fromSpreadsheet(fields.group(2)),
        high << 32 | low);
  }
}
