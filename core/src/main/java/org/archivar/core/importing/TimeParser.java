package org.archivar.core.importing;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * Parses the times of one file. It is written by hand, because the parsers of java.time would take
 * most of an import's time.
 */
final class TimeParser {
  private static final int EXCEL_DAYS_TO_1970 = 25_569;
  private static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
  private static final String MONTH = "(" + MONTHS + ")[a-z]{0,6}\\.?";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?";
  private static final Pattern DAY_MONTH =
      Pattern.compile("(?i)" + WEEKDAY + "(\\d{1,2})\\.?[ -]" + MONTH + "[ -](\\d{2,4})(.*)");
  private static final Pattern MONTH_DAY =
      Pattern.compile("(?i)" + WEEKDAY + MONTH + " (\\d{1,2}),? (\\d{4})(.*)");
  private static final Pattern BASIC =
      Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:[T ]?(\\d\\d)(\\d\\d)(\\d\\d)(.*))?");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.]) ?\\d\\d?\\3 ?(\\d{4}|\\d\\d))([T"
              + " ,].*)?|\\d{8}T\\d{6}.*");
  private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*");
  private static final Pattern PART_OF_A_DAY = Pattern.compile("0([.,]\\d+)?");
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(\\D)\\d{3}(\\1\\d{3})+");
  private static final int MAX_LENGTH = 80;

  final FormatEvidence order = new FormatEvidence();

  private final boolean monthFirst;
  private final @Nullable String unit;
  private final Set<String> units = new TreeSet<>();
  private String text = "";
  private int at;
  private boolean local;

  TimeParser(boolean monthFirst, @Nullable String unit) {
    this.monthFirst = monthFirst;
    this.unit = unit;
  }

  static boolean isDate(String cell) {
    return cell.length() < MAX_LENGTH
        && (DATE.matcher(cell).matches()
            || DAY_MONTH.matcher(cell).matches()
            || MONTH_DAY.matcher(cell).matches());
  }

  static boolean isClock(String cell) {
    return CLOCK.matcher(cell).matches();
  }

  /** Excel writes a time of day as a fraction of a day. */
  static boolean isPartOfADay(String cell) {
    return PART_OF_A_DAY.matcher(cell).matches();
  }

  /** Joins the cell of a date and the cell of a time of day. */
  static String joined(String date, String clock) {
    boolean excel = date.length() == 5 && date.chars().allMatch(c -> c >= '0' && c <= '9');
    if (excel && isPartOfADay(clock)) {
      return date + clock.substring(1);
    }
    return (excel
            ? LocalDate.ofEpochDay(Integer.parseInt(date) - EXCEL_DAYS_TO_1970).toString()
            : date.replace(" 00:00:00", ""))
        + " "
        + clock;
  }

  /** Converts Excel's days to milliseconds of local time. */
  static long ofExcel(double days) {
    return Math.round((days - EXCEL_DAYS_TO_1970) * Times.DAY);
  }

  /** Whether the last time had no offset, and so is in milliseconds of local time. */
  boolean wasLocal() {
    return local;
  }

  /** The units that the times written as numbers seem to have. */
  Set<String> units() {
    return units;
  }

  long read(String cell) {
    try {
      if (cell.length() < MAX_LENGTH) {
        return parse(cell);
      }
    } catch (DateTimeException | NumberFormatException e) {
      throw notATime(cell);
    }
    throw notATime(cell);
  }

  private static Refusal notATime(String cell) {
    return Refusal.invalid(
        cell.isEmpty()
            ? "the time is missing"
            : Refusal.quote(cell)
                + " is not a time such as 2025-12-31 23:59:00, 31.12.2025 23:59 or 12/31/2025 11:59"
                + " PM");
  }

  private long parse(String cell) {
    text = cell;
    at = 0;
    while (isDigit()) {
      at++;
    }
    char mark = peek();
    if (at > 0
        && at <= 4
        && (mark == '-' || mark == '/' || mark == '.')
        && cell.indexOf(mark, at + 1) > 0
        && (mark != '.' || isDate(cell))
        && !Character.isLetter(cell.charAt(at + 1))) {
      at = 0;
      return date(mark) * Times.DAY + clock();
    }
    if (unit == null && (at == 8 || at == 14)) {
      Matcher basic = BASIC.matcher(cell);
      if (basic.matches()) {
        return parse(
            basic.replaceFirst(basic.group(4) == null ? "$1-$2-$3" : "$1-$2-$3 $4:$5:$6$7"));
      }
    }
    if (at <= 2) {
      Matcher day = DAY_MONTH.matcher(cell);
      if (day.matches()) {
        return parseWithMonthName(day.group(3), day.group(2), day.group(1), day.group(4));
      }
      Matcher month = MONTH_DAY.matcher(cell);
      if (month.matches()) {
        return parseWithMonthName(month.group(3), month.group(1), month.group(2), month.group(4));
      }
    }
    return parseNumber(
        at == cell.length()
            ? cell
            : GROUPED.matcher(cell).matches()
                ? cell.replaceAll("\\D", "")
                : cell.replace(',', '.'));
  }

  private long parseWithMonthName(String year, String month, String day, String rest) {
    return parse(
        (year.length() == 2 ? String.valueOf(century(Integer.parseInt(year))) : year)
            + "-"
            + (MONTHS.indexOf(month.toLowerCase(Locale.ROOT)) / 4 + 1)
            + "-"
            + day
            + rest);
  }

  private static int century(int year) {
    return year + (year < 70 ? 2000 : 1900);
  }

  private long date(char mark) {
    int first = digits(1, 4);
    int firstLength = at;
    expect(mark);
    skip(' ');
    int second = digits(1, 2);
    expect(mark);
    skip(' ');
    if (firstLength == 4) {
      return LocalDate.of(first, second, digits(1, 2)).toEpochDay();
    }
    int yearAt = at;
    int year = digits(2, 4);
    require(firstLength <= 2 && at - yearAt != 3);
    boolean shortYear = at - yearAt == 2;
    if (second > 12) {
      if (first <= 12) {
        order.count(true);
      }
    } else if (shortYear && mark != '.') {
      // 25/12/31 may even begin with the year.
      order.addAmbiguous(text);
    } else if (first > 12) {
      order.count(false);
    } else if (first != second && (mark != '.' || monthFirst)) {
      order.addAmbiguous(text);
    }
    return LocalDate.of(
            shortYear ? century(year) : year,
            monthFirst ? first : second,
            monthFirst ? second : first)
        .toEpochDay();
  }

  private long clock() {
    local = true;
    if (at == text.length()) {
      return 0;
    }
    int dateEnd = at;
    if (!skip('T') && !skip('t')) {
      skip(',');
      skipSpaces();
    }
    require(at > dateEnd);
    int hour = digits(1, 2);
    expect(':');
    int minute = digits(2, 2);
    int second = 0;
    int millis = 0;
    if (skip(':')) {
      second = digits(2, 2);
      if (skip('.') || skip(',')) {
        require(isDigit());
        for (int weight = 100; isDigit(); weight /= 10) {
          millis += weight * (text.charAt(at++) - '0');
        }
      }
    }
    skipSpaces();
    boolean afternoon = skip("PM") || skip("P.M.");
    if (afternoon || skip("AM") || skip("A.M.")) {
      require(hour >= 1 && hour <= 12);
      hour = hour % 12 + (afternoon ? 12 : 0);
      skipSpaces();
    }
    long clock = ((hour * 60L + minute) * 60 + second) * 1000 + millis;
    require(minute < 60 && second < 60 && clock <= Times.DAY);
    return at == text.length() ? clock : clock - offset();
  }

  private long offset() {
    local = false;
    boolean utc = skip("Z") || skip("UTC") || skip("GMT");
    int sign = skip('+') ? 1 : skip('-') ? -1 : 0;
    int hours = sign == 0 ? 0 : digits(1, 2);
    int minutes = sign != 0 && (skip(':') || isDigit()) ? digits(2, 2) : 0;
    int seconds = sign != 0 && skip(':') ? digits(2, 2) : 0;
    require(
        (utc || sign != 0)
            && hours <= 18
            && minutes < 60
            && seconds < 60
            && (at == text.length() || (peek() == '[' && text.endsWith("]"))));
    return sign * ((hours * 60L + minutes) * 60 + seconds) * 1000;
  }

  /**
   * The size of the number tells its unit. The ranges lie far apart, and exclude row numbers and
   * dates written as 202512312359.
   */
  private long parseNumber(String digits) {
    int point = digits.indexOf('.');
    // A spreadsheet writes 1.76718E+12 for a time whose last digits it has dropped.
    require(
        digits.indexOf('e') < 0
            && digits.indexOf('E') < 0
            && (at == digits.length() || ValueText.isDecimal(digits)));
    double number = NumberInput.parseDouble(digits, true);
    String usedUnit =
        unit != null
            ? unit
            : number >= 20_000 && number < 80_000
                ? "excel"
                : number >= 3e8 && number < 1e10
                    ? "seconds"
                    : number >= 3e11 && number < 1e13 ? "millis" : "unknown";
    units.add(usedUnit);
    require(
        Math.abs(number)
            < (usedUnit.equals("excel") ? 2.9e6 : usedUnit.equals("seconds") ? 2.5e11 : 2.5e14));
    local = usedUnit.equals("excel");
    return switch (usedUnit) {
      case "excel" -> toTheSecond(ofExcel(number), point < 0 ? 0 : digits.length() - point - 1);
      case "seconds" ->
          point < 0
              ? ((long) number) * 1000
              : new BigDecimal(digits)
                  .movePointRight(3)
                  .setScale(0, RoundingMode.FLOOR)
                  .longValue();
      case "millis" -> (long) Math.floor(number);
      default ->
          throw Refusal.invalid(
              Refusal.quote(digits)
                  + " is no usual Unix time or Excel date; if it is one, set timeUnit to seconds,"
                  + " millis or excel");
    };
  }

  /** Rounds to a whole second if the digits allow it: 45000.54167 is 13:00:00. */
  private static long toTheSecond(long time, int decimals) {
    long whole = Math.floorDiv(time + 500, 1000) * 1000;
    return Math.abs(time - whole) <= Times.DAY / Math.pow(10, decimals) / 2 ? whole : time;
  }

  private int digits(int min, int max) {
    int start = at;
    int number = 0;
    while (at - start < max && isDigit()) {
      number = number * 10 + text.charAt(at++) - '0';
    }
    require(at - start >= min);
    return number;
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\0';
  }

  private boolean isDigit() {
    return peek() >= '0' && peek() <= '9';
  }

  private boolean skip(char c) {
    boolean there = peek() == c;
    at += there ? 1 : 0;
    return there;
  }

  private boolean skip(String word) {
    boolean there = text.regionMatches(true, at, word, 0, word.length());
    at += there ? word.length() : 0;
    return there;
  }

  private void skipSpaces() {
    while (Character.isSpaceChar(peek())) {
      at++;
    }
  }

  private void expect(char c) {
    require(skip(c));
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new DateTimeException("not a time");
    }
  }
}
