package org.archivar.core.export.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import org.archivar.core.base.text.Escapes;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes an Excel workbook. Strings are inline, because a shared table would grow in memory. */
final class ExcelSampleWriter extends SampleFileWriter {
  private static final int SHEET_ROWS = 1_048_576;
  private static final int MAX_TEXT = 32_767;
  private static final int ROWS_IN_MEMORY = 256;

  /** Excel keeps 15 digits. */
  private static final double LARGEST_INTEGER = 1e15;

  private static final double DAYS_UNTIL_1970 = 25_569;

  /** Before March 1900, Excel's calendar is wrong or absent. */
  private static final Span CALENDAR = new Span(-2_203_891_200_000L, Times.END);

  private static final String DATE = "yyyy-mm-dd";
  private static final String DATE_AND_TIME = DATE + " hh:mm:ss.000";

  private final Workbook workbook;
  private final FileSettings settings;
  private final int sheetRows;
  private final List<String> headings =
      new ArrayList<>(List.of("variable", "time", "value", "unit", "status"));
  private final LossCounter cut =
      new LossCounter("text was cut at the " + MAX_TEXT + " characters of an Excel cell");
  private Worksheet sheet;
  private int sheets;
  private int line;

  ExcelSampleWriter(OutputStream out, FileSettings settings) {
    this(out, settings, SHEET_ROWS);
  }

  ExcelSampleWriter(OutputStream out, FileSettings settings, int sheetRows) {
    this.settings = settings;
    this.sheetRows = sheetRows;
    headings.addAll(settings.relative() ? List.of("lot", "offset") : List.of());
    headings.addAll(settings.figures() ? List.of("function") : List.of());
    headings.addAll(settings.endsWithLot() ? List.of("lot") : List.of());
    workbook = new Workbook(out, "Archivar", null);
    workbook.setCompressionLevel(Deflater.BEST_SPEED);
    sheet = nextSheet();
  }

  private Worksheet nextSheet() {
    Worksheet next = workbook.newWorksheet(++sheets == 1 ? "Samples" : "Samples " + sheets);
    for (int column = 0; column < headings.size(); column++) {
      next.inlineString(0, column, headings.get(column));
      next.width(column, 24);
    }
    line = 1;
    return next;
  }

  @Override
  protected void write(Series series, Samples samples, int row) throws IOException {
    if (line == sheetRows) {
      sheet.finish();
      sheet = nextSheet();
    }
    long time = samples.time(row);
    text(0, settings.name(series));
    long offset =
        settings.zone().getRules().getOffset(Instant.ofEpochMilli(time)).getTotalSeconds() * 1000L;
    date(1, time, offset, DATE_AND_TIME);
    value(series, samples, row);
    text(3, series.unit());
    text(4, String.join("|", Status.names(samples.status(row))));
    if (settings.relative()) {
      text(5, lot());
      text(6, offset(time));
    }
    if (settings.figures()) {
      text(settings.relative() ? 7 : 5, series.aspect());
    }
    if (settings.endsWithLot()) {
      text(headings.size() - 1, lot());
    }
    if (++line % ROWS_IN_MEMORY == 0) {
      sheet.flush();
    }
  }

  private void value(Series series, Samples samples, int row) {
    String text = valueText(series, samples, row);
    if (text == null) {
      return;
    }
    DataType type = series.type();
    long bits = samples.bits(row);
    double limit =
        type == DataType.REAL || type == DataType.LREAL
            ? Double.POSITIVE_INFINITY
            : LARGEST_INTEGER;
    double size = Math.abs(type.toDouble(bits));
    if (type == DataType.BOOL) {
      sheet.value(line, 2, bits != 0);
    } else if (type == DataType.DATE || type == DataType.DT) {
      date(2, bits, 0, type == DataType.DATE ? DATE : DATE_AND_TIME);
    } else if (type.isNumber() && size < limit) {
      sheet.value(line, 2, new BigDecimal(text));
    } else if (!type.isText()) {
      sheet.inlineString(line, 2, text);
    } else if (Escapes.forSpreadsheet(text).length() > MAX_TEXT) {
      cut.add(series, samples.time(row));
      text(
          2,
          text.substring(
              0,
              Character.isLowSurrogate(text.charAt(MAX_TEXT - 1)) ? MAX_TEXT - 2 : MAX_TEXT - 1));
    } else {
      text(2, text);
    }
  }

  private void date(int column, long time, long offset, String format) {
    if (CALENDAR.contains(time + offset)) {
      sheet.value(line, column, DAYS_UNTIL_1970 + (time + offset) / (double) Times.DAY);
      sheet.style(line, column).format(format).set();
    } else {
      text(column, Times.format(time));
    }
  }

  private void text(int column, @Nullable String text) {
    if (text != null && !text.isEmpty()) {
      sheet.inlineString(line, column, Escapes.forXml(Escapes.forSpreadsheet(text)));
    }
  }

  @Override
  protected List<String> losses() {
    return cut.report();
  }

  @Override
  protected void finish(List<String> warnings) throws IOException {
    sheet.finish();
    if (!warnings.isEmpty()) {
      sheet = workbook.newWorksheet("Warnings");
      for (line = 0; line < warnings.size(); line++) {
        text(0, INCOMPLETE + warnings.get(line));
      }
    }
    workbook.finish();
  }
}
