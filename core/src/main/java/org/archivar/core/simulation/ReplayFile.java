package org.archivar.core.simulation;

import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.TextFiles;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;

/** Reads the values to replay from a CSV file whose first line names its columns. */
public final class ReplayFile {
  public static final int MAX_BYTES = 64 << 20;

  private ReplayFile() {}

  static List<Value> column(byte[] file, String name, DataType type) {
    if (file.length > MAX_BYTES) {
      throw Refusal.invalid("a file to replay may have at most " + (MAX_BYTES >> 20) + " MiB");
    }
    String text = TextFiles.decode(file);
    String header =
        text.lines()
            .filter(line -> !line.isBlank())
            .findFirst()
            .orElse("")
            .replaceAll("\"[^\"]*\"", "");
    // With one column there is nothing to separate, and a comma can only be a decimal one.
    char separator =
        header.contains("\t") ? '\t' : header.contains(",") && !header.contains(";") ? ',' : ';';
    List<Value> values = new ArrayList<>();
    try (CsvReader<CsvRecord> rows =
        CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text)) {
      int column = -1;
      for (CsvRecord row : rows) {
        if (column < 0) {
          column = row.getFields().stream().map(String::strip).toList().indexOf(name);
          if (column < 0) {
            throw Refusal.invalid("its first line has no column " + Refusal.quote(name));
          }
        } else {
          values.add(value(row, column, type, separator));
        }
      }
    } catch (CsvParseException | IOException e) {
      throw Refusal.invalid(String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()));
    }
    if (values.isEmpty()) {
      throw Refusal.invalid("it has no rows");
    }
    return values;
  }

  private static Value value(CsvRecord row, int column, DataType type, char separator) {
    String cell = row.getField(column);
    try {
      return ValueText.parse(
          type, type.isNumber() && separator != ',' ? cell.replace(',', '.') : cell);
    } catch (Refusal refusal) {
      throw refusal.at("line " + row.getStartingLineNumber());
    }
  }
}
