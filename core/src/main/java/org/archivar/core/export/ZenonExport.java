package org.archivar.core.export;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.archivar.core.base.text.Escapes;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/** The text export of zenon. It has whole seconds, and no way to quote a tab or a line break. */
final class ZenonExport extends SampleFile {
  private static final Pattern BREAKS = Pattern.compile("[\t\r\n]");

  private record Texts(String beforeValue, String unit, String function) {}

  private final TextBuffer out;
  private final PerSeries<Texts> texts;
  private final Loss replaced = new Loss("tabs or line breaks became spaces");

  ZenonExport(OutputStream stream, FileSettings settings) {
    out = new TextBuffer(stream, settings.options().utf16());
    texts =
        new PerSeries<>(
            series ->
                new Texts(
                    text(series.variable()) + "\t" + text(settings.identification(series)) + "\t",
                    "\t" + text(series.unit()) + "\t",
                    function(series.aspect())));
  }

  private static String function(@Nullable String name) {
    return name == null
        ? ""
        : "\t" + (FunctionCodes.number(name).isEmpty() ? name : FunctionCodes.number(name));
  }

  private static String text(String text) {
    String safe = Escapes.forSpreadsheet(BREAKS.matcher(text).replaceAll(" "));
    // A spreadsheet would take the quotes off, and run what is within them.
    return safe.startsWith("\"") ? "'" + safe : safe;
  }

  @Override
  void start() {
    out.byteOrderMark();
  }

  @Override
  boolean isAppendable() {
    return true;
  }

  @Override
  void write(Series series, Samples samples, int row) throws IOException {
    String value = requireNonNullElse(valueText(series, samples, row), "");
    if (series.type().isText()) {
      if (BREAKS.matcher(value).find()) {
        replaced.note(series, samples.time(row));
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
  void flush() throws IOException {
    out.flush();
  }

  @Override
  List<String> losses() {
    return replaced.report();
  }

  @Override
  void finish(List<String> warnings) throws IOException {
    for (String warning : warnings) {
      out.add(text(INCOMPLETE + warning)).endLine();
    }
    out.flush();
  }
}
