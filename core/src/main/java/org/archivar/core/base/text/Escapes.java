package org.archivar.core.base.text;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The escapes that protect text in exported files. Each escape can be undone. */
public final class Escapes {

  private static final Pattern NOT_IN_XML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4})");
  private static final Pattern CODE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private Escapes() {}

  /**
   * Puts an apostrophe before text that a spreadsheet would run as a formula. Text that begins with
   * an apostrophe gets a second one.
   */
  public static String forSpreadsheet(String text) {
    return CsvCells.startsFormula(text) ? "'" + text : text;
  }

  /** Undoes {@link #forSpreadsheet}, and removes an apostrophe before a quotation mark too. */
  public static String fromSpreadsheet(String text) {
    return text.startsWith("'\"") ? text.substring(1) : CsvCells.unescaped(text);
  }

  /**
   * Writes characters that XML 1.0 cannot hold as codes like {@code _x001B_}, as Office files do.
   */
  public static String forXml(String text) {
    return NOT_IN_XML
        .matcher(text)
        .replaceAll(
            found ->
                "_x" + HexFormat.of().withUpperCase().toHexDigits(found.group().charAt(0)) + "_");
  }

  public static String fromXml(String text) {
    return text.contains("_x")
        ? CODE.matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        String.valueOf((char) HexFormat.fromHexDigits(found.group(1)))))
        : text;
  }
}
