package org.archivar.core.symbols.lists;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.ValueText;

/**
 * Reads the numbers of one list, with a decimal point or comma, but never guesses what 27.648 is.
 */
final class Decimals {
  /** What separates the decimals in a file. */
  enum Mark {
    POINT,
    COMMA,
    UNKNOWN
  }

  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final int LONGEST = 400;

  private final boolean point;
  private final boolean comma;

  Decimals(ListTable table) {
    List<String> telling =
        table.rows.stream()
            .flatMap(row -> row.cells().entrySet().stream())
            .filter(
                cell ->
                    cell.getKey().isDecimal()
                        && !MAYBE_THOUSANDS.matcher(cell.getValue().strip()).matches())
            .map(Map.Entry::getValue)
            .toList();
    boolean points = telling.stream().anyMatch(cell -> cell.contains("."));
    comma = telling.stream().anyMatch(cell -> cell.contains(","));
    point = points || (!comma && table.usualMark == Mark.POINT);
  }

  /** Returns the cell's number, written with a decimal point. */
  String read(String cell) {
    String text = cell.strip();
    String number = text.replace(',', '.');
    if (number.length() > LONGEST || !ValueText.isDecimal(number)) {
      throw Refusal.invalid(
          Refusal.quote(cell) + " is not a number; write it without unit or thousands separators");
    }
    if (MAYBE_THOUSANDS.matcher(text).matches()
        && !(text.contains(",") ? comma && !point : point && !comma)) {
      throw Refusal.invalid(
          Refusal.quote(cell)
              + " may hold thousands or decimals; write "
              + text.replaceAll("[.,]", "")
              + " or "
              + text
              + "0");
    }
    return number;
  }

  /** Whether two cells say the same, as 1.50 and 1.5 do. */
  static boolean same(String a, String b) {
    return a.equals(b)
        || (ValueText.isDecimal(a)
            && ValueText.isDecimal(b)
            && new BigDecimal(a).compareTo(new BigDecimal(b)) == 0);
  }
}
