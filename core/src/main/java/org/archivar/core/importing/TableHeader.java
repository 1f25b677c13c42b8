package org.archivar.core.importing;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.CsvCells;
import org.archivar.core.sample.ValueText;

/**
 * The row that names a table's columns.
 *
 * @param below the first rows under it, which show what the columns hold
 * @param score how much it looks like a header
 */
record TableHeader(TableRow row, List<TableRow> below, long score) {
  /** The number of lines at the top of a file in which the header is looked for. */
  static final int SEARCHED_LINES = 100;

  private static final int SAMPLE_ROWS = 20;
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern TIME_NAME =
      Pattern.compile(
          "(utc|local|unix|epoch)?(time|timestamp|datetime|dateandtime|date|ts|epoch|zeit|zeitstempel|zeitpunkt|datum|uhrzeit|datumzeit|datumuhrzeit)"
              + "(utc|local|s|ms)?|utc");

  /** A column's name without its case, spaces and punctuation. */
  static String key(String name) {
    return NO_LETTER.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  static boolean namesATime(String name) {
    return name.length() < 40 && TIME_NAME.matcher(key(name)).matches();
  }

  /**
   * Finds the header among the first rows that are not empty. Unlike a title line, the header names
   * a time column or stands right above a date.
   */
  static Optional<TableHeader> findIn(List<TableRow> top, ImportOptions options) {
    TableHeader best = null;
    int dataRows = 0;
    for (int i = 0; i < top.size(); i++) {
      TableRow row = top.get(i);
      row.requireNoExportWarning();
      boolean dated = row.texts().anyMatch(TimeParser::isDate);
      dataRows += dated && isDataRow(row) ? 1 : 0;
      // All rows above the header are skipped, so the search must end where the data begins.
      if (dataRows > 1 || (best != null && best.hasDataRow(row, dated, options))) {
        break;
      }
      if (dated) {
        continue;
      }
      List<TableRow> below = top.subList(i + 1, Math.min(top.size(), i + 1 + SAMPLE_ROWS));
      long score = scoreOf(row, below, options);
      if (!row.isEmptyFrom(1)
          && score > 0
          && (best == null || (score > best.score && !below.isEmpty()))) {
        best = new TableHeader(row, below, score);
      }
    }
    return Optional.ofNullable(best);
  }

  /** Whether a later row is data under this header, and so cannot be a title line. */
  private boolean hasDataRow(TableRow later, boolean dated, ImportOptions options) {
    return namesATimeColumn()
        ? dated || hasANumberForATime(later, options)
        : dated && isDataRow(later) && later.size() == row.size();
  }

  /** A row that names a time column beats every row that only stands above a date. */
  private static long scoreOf(TableRow row, List<TableRow> below, ImportOptions options) {
    long names = row.texts().filter(name -> !name.isEmpty() && !ValueText.isDecimal(name)).count();
    if (row.texts().anyMatch(name -> namesATime(name, options))) {
      return TableRow.MAX_CELLS + names + 1;
    }
    return !below.isEmpty() && below.get(0).texts().anyMatch(TimeParser::isDate) ? names : 0;
  }

  private static boolean namesATime(String name, ImportOptions options) {
    return namesATime(name) || options.timeColumns().stream().anyMatch(name::equalsIgnoreCase);
  }

  private static boolean isNumber(String cell) {
    return cell.matches("[-+]?[0-9][0-9.,]*") && !TimeParser.isDate(cell);
  }

  /**
   * A row of data begins with its date or a number. A title line with both has a label in front.
   */
  private static boolean isDataRow(TableRow dated) {
    return dated.texts().anyMatch(TableHeader::isNumber)
        && (TimeParser.isDate(dated.text(0)) || isNumber(dated.text(0)));
  }

  private boolean namesATimeColumn() {
    return score > TableRow.MAX_CELLS;
  }

  private boolean hasANumberForATime(TableRow under, ImportOptions options) {
    return columns()
        .anyMatch(
            column ->
                namesATime(name(column), options)
                    && isNumber(under.text(column))
                    && (options.timeUnit() != null || under.text(column).length() >= 5));
  }

  static Refusal missing() {
    return Refusal.invalid(
        "no header with a time column was found in the first "
            + SEARCHED_LINES
            + " lines; expected a table with a column such as time, or one named by timeColumn, or"
            + " a file of an export");
  }

  String name(int column) {
    return row.text(column);
  }

  /** Whether most of the column's first cells are of a kind. */
  boolean holds(int column, Predicate<String> kind) {
    List<String> cells =
        below.stream().map(each -> each.text(column)).filter(cell -> !cell.isEmpty()).toList();
    return cells.stream().filter(kind).count() * 2 > cells.size();
  }

  /** Returns the column that an option names; -1 if there is none. */
  int find(String name) {
    String wanted = CsvCells.unpadded(name);
    return IntStream.concat(
            columns().filter(column -> name(column).equals(wanted)),
            columns().filter(column -> name(column).equalsIgnoreCase(wanted)))
        .findFirst()
        .orElse(-1);
  }

  int require(String option, String name) {
    int column = find(name);
    if (column < 0) {
      throw Refusal.invalid(
          option
              + ": the header in "
              + row.place()
              + " has no column "
              + Refusal.quote(name)
              + "; it has "
              + names(columns().boxed().toList()));
    }
    return column;
  }

  IntStream columns() {
    return IntStream.range(0, row.size());
  }

  String names(List<Integer> columns) {
    return columns.stream()
        .limit(20)
        .map(column -> Refusal.quote(name(column)))
        .collect(Collectors.joining(", "));
  }
}
