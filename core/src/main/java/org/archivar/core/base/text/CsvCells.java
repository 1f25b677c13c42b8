package org.archivar.core.base.text;

import java.util.List;

/** The rules that all readers share for CSV files that people have saved. */
public final class CsvCells {
  public static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  private static final String FORMULA_STARTS = "=+-@\t\r\n'";

  private CsvCells() {}

  /** Strips white space from both ends, including the no-break spaces of text from a web page. */
  public static String unpadded(String field) {
    int start = 0;
    int end = field.length();
    while (start < end && isPadding(field.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(field.charAt(end - 1))) {
      end--;
    }
    return field.substring(start, end);
  }

  private static boolean isPadding(char c) {
    return (c <= ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c));
  }

  public static boolean startsFormula(String text) {
    return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
  }

  /** Removes the apostrophe that keeps a spreadsheet from running the text as a formula. */
  public static String unescaped(String text) {
    return text.startsWith("'") && startsFormula(text.substring(1)) ? text.substring(1) : text;
  }
}
