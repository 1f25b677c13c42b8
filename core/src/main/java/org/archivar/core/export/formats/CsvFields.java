package org.archivar.core.export.formats;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.archivar.core.base.text.Escapes;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;

/** Formats single CSV fields by RFC 4180 and the options. */
final class CsvFields {
  final char separator;
  private final boolean decimalComma;

  /** It is negative for as many places as the value needs. */
  private final int decimals;

  CsvFields(ExportOptions options) {
    decimalComma = !CsvFormat.DECIMAL_COMMA.textIn(options, "false").equals("false");
    decimals = Integer.parseInt(CsvFormat.DECIMALS.textIn(options, "-1"));
    String name = CsvFormat.SEPARATOR.textIn(options, decimalComma ? ";" : ",");
    separator =
        switch (name) {
          case "tab" -> '\t';
          case "comma" -> ',';
          case "semicolon" -> ';';
          default -> name.charAt(0);
        };
  }

  /** A missing value is an empty field, and an empty string is {@code ""}. */
  String value(Series series, Samples samples, int row) {
    String text = SampleFileWriter.valueText(series, samples, row);
    DataType type = series.type();
    if (text == null) {
      return "";
    }
    if (type.isText()) {
      return text.isEmpty() ? "\"\"" : text(text);
    }
    if (type != DataType.REAL && type != DataType.LREAL) {
      return text;
    }
    if (decimals >= 0 && Double.isFinite(type.toDouble(samples.bits(row)))) {
      text = new BigDecimal(text).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    }
    return decimalComma ? quoted(text.replace('.', ',')) : text;
  }

  String text(String text) {
    return quoted(Escapes.forSpreadsheet(text));
  }

  /** Some readers would take a line that begins with # for a comment. */
  String name(String name) {
    String field = text(name);
    return field.startsWith("#") ? '"' + field + '"' : field;
  }

  String quoted(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == separator || c == '"' || c == '\r' || c == '\n') {
        return '"' + text.replace("\"", "\"\"") + '"';
      }
    }
    return text;
  }

  void incomplete(List<String> warnings, TextBuffer out) throws IOException {
    for (String warning : warnings) {
      out.add(quoted(SampleFileWriter.INCOMPLETE + warning)).endLine();
    }
  }
}
