package org.archivar.core.symbols.lists;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.List;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Writes a list as a dBase table. Fields grow to fit, since the library would cut what does not.
 */
final class DbaseWriter {
  private static final int MAX_TEXT = 254;
  private static final int MAX_NUMBER = 20;
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private DbaseWriter() {}

  static byte[] write(List<ListRow> rows) {
    CharsetEncoder western = WESTERN.newEncoder();
    Charset charset =
        rows.stream().flatMap(row -> row.cells().values().stream()).allMatch(western::canEncode)
            ? WESTERN
            : UTF_8;
    DBFField[] fields =
        Stream.of(ListColumn.values())
            .map(column -> field(column, rows, charset))
            .toArray(DBFField[]::new);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (DBFWriter writer = new DBFWriter(file, charset)) {
      writer.setFields(fields);
      for (ListRow row : rows) {
        writer.addRecord(
            Stream.of(fields)
                .map(field -> value(field, row.text(ListColumn.valueOf(field.getName()))))
                .toArray());
      }
    }
    return file.toByteArray();
  }

  private static DBFField field(ListColumn column, List<ListRow> rows, Charset charset) {
    if (column == ListColumn.KANAL_D) {
      return new DBFField(column.name(), DBFDataType.LOGICAL);
    }
    if (column.isDecimal() || column == ListColumn.PRIOR) {
      List<BigDecimal> numbers =
          rows.stream()
              .map(row -> row.text(column))
              .filter(cell -> !cell.isEmpty())
              .map(cell -> new BigDecimal(cell).stripTrailingZeros())
              .toList();
      int decimals = numbers.stream().mapToInt(BigDecimal::scale).reduce(0, Math::max);
      int whole =
          numbers.stream()
              .mapToInt(
                  number ->
                      Math.max(1, number.precision() - number.scale())
                          + (number.signum() < 0 ? 1 : 0))
              .reduce(1, Math::max);
      int width = Math.max(column.width, whole + (decimals == 0 ? 0 : decimals + 1));
      // Numbers such as 3.4E38 fit no numeric field, and go as text.
      if (width <= MAX_NUMBER) {
        return new DBFField(column.name(), DBFDataType.NUMERIC, width, decimals);
      }
    }
    return new DBFField(
        column.name(),
        DBFDataType.CHARACTER,
        rows.stream().mapToInt(row -> width(row, column, charset)).reduce(column.width, Math::max));
  }

  private static int width(ListRow row, ListColumn column, Charset charset) {
    String cell = row.text(column);
    int width = cell.getBytes(charset).length;
    if (width > MAX_TEXT || cell.endsWith(" ") || cell.indexOf('\0') >= 0) {
      throw Refusal.invalid(
          row.place()
              + ", "
              + column
              + ": a dBase field holds at most "
              + MAX_TEXT
              + " bytes, no NUL and no space at its end; export as CSV");
    }
    return width;
  }

  private static @Nullable Object value(DBFField field, String cell) {
    return switch (field.getType()) {
      case LOGICAL -> false;
      case NUMERIC -> cell.isEmpty() ? null : new BigDecimal(cell);
      default -> cell;
    };
  }
}
