package org.archivar.core.importing;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Parses the numbers of one variable, and counts which decimal mark they show. */
final class NumberParser {
  private static final Pattern POINT = form("\\.", ",");
  private static final Pattern COMMA = form(",", "\\.");
  private static final Pattern SPECIAL = Pattern.compile("(?i)nan|[+-]?inf(inity)?");
  private static final int MAX_LENGTH = 400;
  private static final double[] TENS = DoubleStream.iterate(1, ten -> ten * 10).limit(19).toArray();

  final FormatEvidence marks = new FormatEvidence();

  /** Cells such as 1.234. In a comma-separated file their point is taken as the decimal mark. */
  final FormatEvidence pointOrThousands = new FormatEvidence();

  private final boolean decimalComma;
  private long digits;
  private int decimals;
  private boolean negative;
  private boolean plain;
  private boolean number;
  private @Nullable String normal;
  private String cell = "";

  NumberParser(boolean decimalComma) {
    this.decimalComma = decimalComma;
  }

  private static Pattern form(String mark, String group) {
    return Pattern.compile(
        "[+-]?(([1-9]\\d{0,2}(["
            + group
            + " '’\u00A0\u202F\u2009])\\d{3}(\\3\\d{3})*|\\d+)("
            + mark
            + "\\d*)?|"
            + mark
            + "\\d+)([eE][+-]?\\d{1,4})?");
  }

  /**
   * Reads a cell, and returns whether it is a number with either decimal mark.
   *
   * @param exact whether the cell is known to have a decimal point and no digit groups
   */
  boolean scan(String text, boolean exact) {
    cell = text;
    normal = null;
    plain = scanPlain(exact);
    number = plain || scanAny(exact);
    return number;
  }

  /**
   * The fast path for nearly every cell: a sign, up to 18 digits and the decimal mark of the file.
   */
  private boolean scanPlain(boolean exact) {
    char mark = decimalComma && !exact ? ',' : '.';
    int length = cell.length();
    negative = length > 0 && cell.charAt(0) == '-';
    int start = negative ? 1 : 0;
    int markAt = -1;
    long sum = 0;
    if (length == start || length - start > 18) {
      return false;
    }
    for (int i = start; i < length; i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        sum = sum * 10 + c - '0';
      } else if (c == mark && markAt < 0 && i > start) {
        markAt = i;
      } else {
        return false;
      }
    }
    digits = sum;
    decimals = markAt < 0 ? 0 : length - markAt - 1;
    if (markAt >= 0 && !exact) {
      if (decimals == 3 && markAt - start <= 3 && cell.charAt(start) != '0') {
        addAmbiguous();
      } else {
        marks.count(decimalComma);
      }
    }
    return true;
  }

  private void addAmbiguous() {
    (cell.indexOf('.') >= 0 ? pointOrThousands : marks).addAmbiguous(cell);
  }

  private boolean scanAny(boolean exact) {
    if (cell.length() > MAX_LENGTH) {
      return false;
    }
    String text = cell.replace('−', '-');
    if (SPECIAL.matcher(text).matches() || (exact && ValueText.isDecimal(text))) {
      normal = text;
      return true;
    }
    boolean point = !exact && POINT.matcher(text).matches();
    boolean comma = !exact && COMMA.matcher(text).matches();
    if (point != comma) {
      marks.count(comma);
    } else if (point && (text.contains(".") || text.contains(","))) {
      addAmbiguous();
    }
    if (decimalComma ? comma : point) {
      StringBuilder kept = new StringBuilder();
      text.chars()
          .forEach(
              c -> {
                if (c == (decimalComma ? ',' : '.')) {
                  kept.append('.');
                } else if (Character.isLetterOrDigit(c) || c == '+' || c == '-') {
                  kept.append((char) c);
                }
              });
      normal = kept.toString();
    }
    return point || comma;
  }

  /** The last cell with a decimal point and no digit groups; unchanged if it is not a number. */
  String normal() {
    if (plain) {
      return cell.replace(',', '.');
    }
    if (number && normal == null) {
      throw Refusal.invalid(
          Refusal.quote(cell)
              + " is not a number with a decimal "
              + (decimalComma ? "comma" : "point")
              + ", as the file's are read; see the option decimal");
    }
    return normal != null ? normal : cell;
  }

  /** Whether the last cell is a whole number that an LREAL would round. */
  boolean isTooLongForLreal() {
    if (cell.length() < 16 || !number) {
      return false;
    }
    String text = normal();
    return text.chars().skip(1).allMatch(Character::isDigit)
        && text.length() <= 21
        && new BigDecimal(Double.parseDouble(text)).compareTo(new BigDecimal(text)) != 0;
  }

  /**
   * The value of the last cell. Whole numbers from {@code minWhole} to {@code maxWhole} fit the
   * type.
   */
  long bits(DataType type, long minWhole, long maxWhole) {
    if (plain && type == DataType.LREAL) {
      // One division of two exact numbers is rounded correctly.
      double value =
          digits < 1L << 53
              ? digits / TENS[decimals]
              : Math.abs(NumberInput.parseDouble(normal(), true));
      return Double.doubleToRawLongBits(negative ? -value : value);
    }
    if (plain && type == DataType.REAL) {
      float value =
          digits < 1 << 24 && decimals <= 10
              ? (float) digits / (float) TENS[decimals]
              : Math.abs(NumberInput.parseFloat(normal(), true));
      return Integer.toUnsignedLong(Float.floatToRawIntBits(negative ? -value : value));
    }
    long whole = negative ? -digits : digits;
    return plain && decimals == 0 && whole >= minWhole && whole <= maxWhole
        ? whole
        : ValueText.parse(type, normal()).bits();
  }
}
