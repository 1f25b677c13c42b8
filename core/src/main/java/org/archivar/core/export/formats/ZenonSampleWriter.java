package org.archivar.core.export.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.archivar.core.base.text.Escapes;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/**
 * Writes the text export of zenon. It has whole seconds, and cannot quote a tab or a line break.
 */
final class ZenonSampleWriter extends SampleFileWriter {
  private static final Pattern BREAKS = Pattern.compile("[\t\r\n]");

  private record Texts(String beforeValue, String unit, String function) {}

  private final TextBuffer out;
  private final SeriesCache<Texts> texts;
  private final LossCounter replaced = new LossCounter("tabs or line breaks became spaces");

  ZenonSampleWriter(OutputStream stream, FileSettings settings) {
    out = new TextBuffer(stream, SharedOptions.isUtf16(settings.options()));
    texts =
        new SeriesCache<>(
            series ->
                new Texts(
                    text(series.variable()) + "\t" + text(settings.identification(series)) + "\t",
                    "\t" + text(series.unit()) + "\t",
                    function(series.aspect())));
  }

  private static String function(@Nullable String name) {
    return name == null
        ? ""
        : "\t"
            + (ZenonFunctionNumbers.number(name).isEmpty()
                ? name
                : ZenonFunctionNumbers.number(name));
  }

  private static String text(String text) {
    String safe = Escapes.forSpreadsheet(BREAKS.matcher(text).replaceAll(" "));
    // A spreadsheet would take the quotes off, and run the formula between them.
    return safe.startsWith("\"") ? "'" + safe : safe;
  }

  @Override
  protected void start() {
    out.byteOrderMark();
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
    String value = requireNonNullElse(valueText(series, samples, row), "");
    if (series.type().isText()) {
      if (BREAKS.matcher(value).find()) {
        replaced.add(series, samples.time(row));
      }
      value = text(value);
    } else if (series.type() == DataType.BOOL && !value.isEmpty()) {
      value = Long.toString(samples.bits(row));
    }
    Texts own = texts.of(series);
    long status = samples.status(row);
    out.add(
            own.beforeValue
                + value
                + own.unit
                + (status >>> 32)
                + "\t"
                + (status & 0xFFFF_FFFFL)
                + "\t"
                + Math.floorDiv(samples.time(row), 1000)
                + own.function)
        .endLine();
  }

  @Override
  protected void flush() throws IOException {
    out.flush();
  }

  @Override
  protected List<String> losses() {
    return replaced.report();
  }

  @Override
  protected void finish(List<String> warnings) throws IOException {
    for (String warning : warnings) {
      out.add(text(INCOMPLETE + warning)).endLine();
    }
    out.flush();
  }
}
