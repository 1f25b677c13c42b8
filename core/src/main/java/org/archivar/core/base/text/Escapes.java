package org.archivar.core.base.text;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which text is protected in a file. Each can be undone. */
public final class Escapes {
  private static final String FORMULA_STARTS = "=+-@\t\r\n'";
  private static final Pattern NOT_IN_XML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4})");
  private static final Pattern CODE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private Escapes() {}

  /** An apostrophe keeps a spreadsheet from running the text. One that was there is doubled. */
  public static String forSpreadsheet(String text) {
    return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }

  public static String fromSpreadsheet(String text) {
    return text.length() > 1
            && text.charAt(0) == '\''
            && (FORMULA_STARTS + '"').indexOf(text.charAt(1)) >= 0
        ? text.substring(1)
        : text;
  }

  /** What XML 1.0 cannot hold becomes {@code _x001B_}, as in Office files. */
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
