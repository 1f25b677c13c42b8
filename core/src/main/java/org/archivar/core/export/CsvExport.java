package org.archivar.core.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.archivar.core.model.ExportOption;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;

/** CSV with a row for each sample. */
final class CsvExport extends SampleFile {
  /** Beside a client's letters: T the ISO time, L the lot, O the offset in it, F the function. */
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
  private final TimeText times;
  private final StatusText statuses;
  private final PerSeries<Texts> texts;

  static SampleFile of(OutputStream out, FileSettings settings) throws IOException {
    return settings.options().wide()
        ? new WideCsvExport(out, settings)
        : new CsvExport(out, settings);
  }

  private CsvExport(OutputStream stream, FileSettings settings) {
    ExportOptions options = settings.options();
    out = new TextBuffer(stream, options.utf16());
    fields = new CsvFields(options);
    columns =
        (options.columns("VTWUS")
                + (settings.relative() ? "LO" : "")
                + (settings.figures() ? "F" : "")
                + (settings.endsWithLot() ? "L" : ""))
            .toCharArray();
    times = options.has(ExportOption.COLUMNS) ? new TimeText(settings.zone()) : settings.isoTimes();
    statuses = new StatusText(names -> fields.quoted(String.join("|", names)));
    texts =
        new PerSeries<>(
            series ->
                new Texts(
                    fields.name(settings.name(series)).getBytes(UTF_8),
                    fields.text(settings.identification(series)).getBytes(UTF_8),
                    fields.text(series.unit()).getBytes(UTF_8),
                    fields.text(requireNonNullElse(series.aspect(), "")).getBytes(UTF_8)));
  }

  @Override
  void start() throws IOException {
    out.byteOrderMark();
    StringJoiner header = new StringJoiner(String.valueOf(fields.separator));
    for (char column : columns) {
      header.add(HEADINGS.getOrDefault(column, "time"));
    }
    out.add(header.toString()).endLine();
  }

  @Override
  boolean isAppendable() {
    return true;
  }

  @Override
  void write(Series series, Samples samples, int row) throws IOException {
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
  void flush() throws IOException {
    out.flush();
  }

  @Override
  void finish(List<String> warnings) throws IOException {
    fields.incomplete(warnings, out);
    out.flush();
  }
}
