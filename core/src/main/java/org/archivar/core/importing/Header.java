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
record Header(Row row, List<Row> below, long score) {
  /** So many lines at the top of a file are searched. */
  static final int SEARCHED = 100;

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
   * Tells the header from title lines: it names a time column, or stands right above a date. The
   * rows are not empty.
   */
  static Optional<Header> among(List<Row> top, ImportOptions options) {
    Header best = null;
    int readings = 0;
    for (int i = 0; i < top.size(); i++) {
      Row row = top.get(i);
      row.requireNoWarningOfAnExport();
      boolean dated = row.texts().anyMatch(TimeText::isDate);
      boolean reading = dated && isAReading(row);
      readings += reading ? 1 : 0;
      // What stands above the header is passed over, so that may never be data.
      if (readings > 1
          || (best != null
              && (best.isNamed()
                  ? dated || best.hasANumberForATime(row, options)
                  : reading && row.size() == best.row.size()))) {
        break;
      }
      if (dated) {
        continue;
      }
      List<Row> below = top.subList(i + 1, Math.min(top.size(), i + 1 + SAMPLE_ROWS));
      boolean named = row.texts().anyMatch(name -> namesATime(name, options));
      long names =
          row.texts().filter(name -> !name.isEmpty() && !ValueText.isDecimal(name)).count();
      long score =
          named
              ? Row.MAX_CELLS + names + 1
              : !below.isEmpty() && below.get(0).texts().anyMatch(TimeText::isDate) ? names : 0;
      if (!row.isEmptyFrom(1)
          && score > 0
          && (best == null || (score > best.score && !below.isEmpty()))) {
        best = new Header(row, below, score);
      }
    }
    return Optional.ofNullable(best);
  }

  private static boolean namesATime(String name, ImportOptions options) {
    return namesATime(name) || options.timeColumns().stream().anyMatch(name::equalsIgnoreCase);
  }

  private static boolean isNumber(String cell) {
    return cell.matches("[-+]?[0-9][0-9.,]*") && !TimeText.isDate(cell);
  }

  /** A title line with a date and a number has a label in front of them. */
  private static boolean isAReading(Row dated) {
    return dated.texts().anyMatch(Header::isNumber)
        && (TimeText.isDate(dated.text(0)) || isNumber(dated.text(0)));
  }

  private boolean isNamed() {
    return score > Row.MAX_CELLS;
  }

  private boolean hasANumberForATime(Row under, ImportOptions options) {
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
            + SEARCHED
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

  /** The column that an option names; -1 for none. */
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
