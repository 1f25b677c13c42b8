package org.archivar.core.export.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;

/** Writes CSV with a row for each sample. */
final class CsvSampleWriter extends SampleFileWriter {
  /**
   * The heading of each column's letter. Besides the letters that clients give, T is the ISO time,
   * L the lot, O the offset in the lot and F the function.
   */
  private static final Map<Character, String> HEADINGS =
      Map.of(
          'V',
          "variable",
          'I',
          "identification",
          'W',
          "value",
          'U',
          "unit",
          'S',
          "status",
          'D',
          "date",
          'L',
          "lot",
          'O',
          "offset",
          'F',
          "function");

  private record Texts(byte[] name, byte[] identification, byte[] unit, byte[] function) {}

  private final TextBuffer out;
  private final CsvFields fields;
  private final char[] columns;
  private final IsoTimeWriter times;
  private final StatusNameCache statuses;
  private final SeriesCache<Texts> texts;

  CsvSampleWriter(OutputStream stream, FileSettings settings) {
    ExportOptions options = settings.options();
    out = new TextBuffer(stream, SharedOptions.isUtf16(options));
    fields = new CsvFields(options);
    columns =
        (SharedOptions.COLUMNS.textIn(options, "VTWUS")
                + (settings.relative() ? "LO" : "")
                + (settings.figures() ? "F" : "")
                + (settings.endsWithLot() ? "L" : ""))
            .toCharArray();
    times =
        SharedOptions.COLUMNS.isIn(options)
            ? new IsoTimeWriter(settings.zone())
            : new IsoTimeWriter(settings.isoZone());
    statuses = new StatusNameCache(names -> fields.quoted(String.join("|", names)));
    texts =
        new SeriesCache<>(
            series ->
                new Texts(
                    fields.name(settings.name(series)).getBytes(UTF_8),
                    fields.text(settings.identification(series)).getBytes(UTF_8),
                    fields.text(series.unit()).getBytes(UTF_8),
                    fields.text(requireNonNullElse(series.aspect(), "")).getBytes(UTF_8)));
  }

  @Override
  protected void start() throws IOException {
    out.byteOrderMark();
    StringJoiner header = new StringJoiner(String.valueOf(fields.separator));
    for (char column : columns) {
      header.add(HEADINGS.getOrDefault(column, "time"));
    }
    out.add(header.toString()).endLine();
  }

  @Override
  protected boolean canEndEarly() {
    return true;
  }

  @Override
  protected boolean isAppendable() {
    return true;
  }

  @Override
  protected void write(Series series, Samples samples, int row) throws IOException {
    Texts own = texts.of(series);
    long time = samples.time(row);
    for (int i = 0; i < columns.length; i++) {
      if (i > 0) {
        out.add(fields.separator);
      }
      switch (columns[i]) {
        case 'V' -> out.add(own.name);
        case 'I' -> out.add(own.identification);
        case 'W' -> out.add(fields.value(series, samples, row));
        case 'U' -> out.add(own.unit);
        case 'S' -> out.add(statuses.of(samples.status(row)));
        case 'T' -> times.iso(time, out);
        case 'D' -> times.date(time, out);
        case 'Z' -> times.timeOfDay(time, out);
        case 'L' -> out.add(fields.text(requireNonNullElse(lot(), "")));
        case 'O' -> out.add(requireNonNullElse(offset(time), ""));
        default -> out.add(own.function);
      }
    }
    out.endLine();
  }

  @Override
  protected void flush() throws IOException {
    out.flush();
  }

  @Override
  protected void finish(List<String> warnings) throws IOException {
    fields.incomplete(warnings, out);
    out.flush();
  }
}
