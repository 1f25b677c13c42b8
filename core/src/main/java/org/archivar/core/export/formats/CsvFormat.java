package org.archivar.core.export.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.export.FileSettings;
import org.archivar.core.export.FormatOption;
import org.archivar.core.export.OffloadUse;
import org.archivar.core.export.SampleFileWriter;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;

/** CSV, with a row for each sample or a column for each variable. It is imported as a table. */
public final class CsvFormat extends ExportFormat {

  static final FormatOption SEPARATOR =
      new FormatOption(
          Key.of(
              "separator",
              Types.STRING,
              "Separator",
              "Trennzeichen",
              "comma, semicolon, tab or |."),
          "[,;|\t]|tab|comma|semicolon",
          "comma, semicolon, tab or |");
  static final FormatOption DECIMAL_COMMA =
      new FormatOption(
          Key.of("decimalComma", Types.FLAG, "Decimal comma", "Dezimalkomma", "Write 1,5 for 1.5."),
          "true|false|",
          "true or false");
  static final FormatOption DECIMALS =
      new FormatOption(
          Key.of(
              "decimals",
              Types.integer(0, 17),
              "Decimals",
              "Nachkommastellen",
              "Round to so many places."),
          "\\d|1[0-7]",
          "a whole number from 0 to 17");
  private static final FormatOption LAYOUT =
      new FormatOption(
          Key.of(
              "layout",
              Types.oneOf("long", "wide"),
              "Layout",
              "Aufbau",
              "A row for each sample (long, the default), or a column for each variable."),
          "long|wide",
          "long or wide");

  public CsvFormat() {
    super("csv", "CSV", "csv", "text/csv", OffloadUse.EXACT);
  }

  @Override
  public List<FormatOption> options() {
    return List.of(
        SEPARATOR, DECIMAL_COMMA, DECIMALS, SharedOptions.ENCODING, LAYOUT, SharedOptions.COLUMNS);
  }

  @Override
  public String mediaType(ExportOptions options) {
    return SharedOptions.withCharset(super.mediaType(options), options);
  }

  @Override
  protected void checkCombination(ExportOptions options, Selection selection) {
    if (isWide(options) && !SharedOptions.COLUMNS.textIn(options, "DZ").matches("[DZ]+")) {
      throw Refusal.invalid(
          "columns: layout=wide has a column for each variable, and takes only D and Z");
    }
    if (isWide(options) && "variable".equals(selection.text(Filter.SORT))) {
      throw Refusal.invalid(
          "layout=wide has a row for each time, and cannot be sorted by variable");
    }
  }

  @Override
  protected boolean hasLotColumns(ExportOptions options) {
    return !isWide(options);
  }

  private static boolean isWide(ExportOptions options) {
    return LAYOUT.textIn(options, "long").equals("wide");
  }

  @Override
  protected SampleFileWriter open(OutputStream out, FileSettings settings) throws IOException {
    return isWide(settings.options())
        ? new WideCsvSampleWriter(out, settings)
        : new CsvSampleWriter(out, settings);
  }
}
