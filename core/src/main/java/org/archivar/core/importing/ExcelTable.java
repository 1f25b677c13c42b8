package org.archivar.core.importing;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.CsvCells;
import org.archivar.core.base.time.Times;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * The visible sheets of an xlsx workbook. A cell that shows a date or a time becomes ISO 8601 text.
 */
final class ExcelTable implements ImportTable {
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:general)");
  private static final Pattern DATE_CODE = Pattern.compile("[dmyhsDMYHS]");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final int DAYS_FROM_1900_TO_1904 = 1462;

  private final Path file;
  private final ImportOptions options;
  private final Set<String> ignoredSheets = new LinkedHashSet<>();
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private int firstDay;

  ExcelTable(Path file, ImportOptions options) {
    this.file = file;
    this.options = options;
    guarded(
        () -> {
          ZipLimits.check(file);
          return file;
        });
  }

  /** The library reports a damaged workbook with all kinds of exceptions. */
  private static <T> T guarded(Callable<T> step) {
    try {
      return step.call();
    } catch (Refusal refusal) {
      throw refusal;
    } catch (Exception e) {
      throw new Refusal(
          Refusal.Reason.MALFORMED,
          "the file is a zip archive, but not a readable xlsx workbook; unpack it, or save it again"
              + " as xlsx or CSV");
    }
  }

  @Override
  public void read(Visitor visitor) throws IOException {
    try (ReadableWorkbook book =
        guarded(() -> new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false)))) {
      firstDay = book.isDate1904() ? DAYS_FROM_1900_TO_1904 : 0;
      List<Sheet> sheets = book.getSheets().toList();
      if (options.sheet() != null && sheets.stream().noneMatch(this::isWanted)) {
        throw Refusal.invalid("sheet: the workbook has no sheet " + Refusal.quote(options.sheet()));
      }
      boolean found = false;
      for (Sheet sheet : sheets) {
        TableHeader header = isWanted(sheet) ? guarded(() -> header(sheet)).orElse(null) : null;
        if (header == null) {
          ignoredSheets.add(sheet.getName());
        } else if (read(sheet, header, visitor)) {
          found = true;
        } else {
          return;
        }
      }
      if (!found) {
        throw TableHeader.missing();
      }
    }
  }

  private boolean isWanted(Sheet sheet) {
    return options.sheet() != null
        ? options.sheet().equalsIgnoreCase(sheet.getName())
        : sheet.getVisibility() != SheetVisibility.HIDDEN
            && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN;
  }

  private Optional<TableHeader> header(Sheet sheet) throws IOException {
    try (var rows = sheet.openStream()) {
      return TableHeader.findIn(
          rows.limit(TableHeader.SEARCHED_LINES)
              .map(row -> converted(sheet, row))
              .filter(row -> !row.isEmptyFrom(0))
              .toList(),
          options);
    }
  }

  private boolean read(Sheet sheet, TableHeader header, Visitor visitor) throws IOException {
    visitor.header(header);
    try (var stream = guarded(sheet::openStream)) {
      var rows = stream.iterator();
      while (guarded(rows::hasNext)) {
        TableRow row = guarded(() -> converted(sheet, rows.next()));
        if (row.line() > header.row().line() && !visitor.row(row)) {
          return false;
        }
      }
    }
    return true;
  }

  private TableRow converted(Sheet sheet, org.dhatim.fastexcel.reader.Row source) {
    TableRow row = new TableRow("sheet '" + sheet.getName() + "', ");
    row.begin(source.getRowNum());
    for (Cell cell : source) {
      Object value = cell == null ? null : cell.getValue();
      if (cell == null || value == null) {
        row.add(cell == null ? "" : requireNonNullElse(cell.getRawValue(), ""), TableRow.Kind.BARE);
      } else if (!(value instanceof BigDecimal number)) {
        row.add(CsvCells.unescaped(unescaped(value.toString())), TableRow.Kind.QUOTED);
      } else if (showsADate(cell)
          && number.doubleValue() >= 0
          && number.doubleValue() < 2_900_000) {
        row.add(date(number.doubleValue()), TableRow.Kind.BARE);
      } else {
        row.add(digits(number), TableRow.Kind.NUMBER);
      }
    }
    return row;
  }

  private static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** The digits that Excel shows. In its file, Excel writes 0.1 as 0.10000000000000001. */
  private static String digits(BigDecimal number) {
    if (number.scale() == 0 || !Double.isFinite(number.doubleValue())) {
      return number.toString();
    }
    BigDecimal shortest =
        new BigDecimal(NumberOutput.toString(number.doubleValue(), true)).stripTrailingZeros();
    return Math.abs(shortest.scale()) < 20 ? shortest.toPlainString() : shortest.toString();
  }

  private boolean showsADate(Cell cell) {
    int id = requireNonNullElse(cell.getDataFormatId(), 0);
    return (id >= 14 && id <= 22)
        || (id >= 45 && id <= 47)
        || dateFormats.computeIfAbsent(
            requireNonNullElse(cell.getDataFormatString(), ""),
            format -> DATE_CODE.matcher(LITERAL.matcher(format).replaceAll("")).find());
  }

  private String date(double days) {
    String iso = Times.format(TimeParser.ofExcel(days + firstDay));
    return days < 1
        ? iso.substring(11, 23)
        : iso.substring(0, iso.endsWith("T00:00:00.000Z") ? 10 : 23);
  }

  @Override
  public boolean presumesDecimalPoint() {
    return false;
  }

  @Override
  public void describe(ObjectNode report) {
    report.put("format", "xlsx");
    ignoredSheets.forEach(report.putArray("ignoredSheets")::add);
  }
}
