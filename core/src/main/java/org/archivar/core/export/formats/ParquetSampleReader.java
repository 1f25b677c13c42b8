package org.archivar.core.export.formats;

import static java.util.Objects.requireNonNull;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.ParquetReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.apache.parquet.schema.MessageType;
import org.archivar.core.base.Refusal;
import org.archivar.core.export.ExportedRow;
import org.archivar.core.export.SampleFileReader;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ParquetSampleWriter} writes, a row group at a time. */
final class ParquetSampleReader implements SampleFileReader {

  private static final class Cells
      implements Hydrator<Map<String, Object>, Map<String, Object>, String[]> {
    @Override
    public Map<String, Object> start() {
      return new HashMap<>();
    }

    @Override
    public Map<String, Object> add(
        Map<String, Object> row, String[] column, @Nullable Object value) {
      if (value != null) {
        row.put(column[0], value);
      }
      return row;
    }

    @Override
    public Map<String, Object> finish(Map<String, Object> row) {
      return row;
    }
  }

  private record Row(
      String variable,
      DataType type,
      String unit,
      long time,
      @Nullable String value,
      long status) {}

  /**
   * A text table whose first heading begins with PAR1 has a letter after that, not a page header.
   */
  @Override
  public boolean recognises(byte[] head) {
    return head.length > 4
        && new String(head, 0, 5, StandardCharsets.ISO_8859_1).equals("PAR1\u0015");
  }

  @Override
  public void read(Source source, ExportedRow rows, Consumer<String> warnings) throws IOException {
    Path file = source.file();
    try (ParquetReader<Map<String, Object>, Map<String, Object>, String[]> reader = open(file)) {
      MessageType schema = reader.metaData().getFileMetaData().getSchema();
      if (!schema.getFields().containsAll(ParquetSampleWriter.SCHEMA.getFields())) {
        throw SampleFileReader.malformed(
            "the Parquet schema", "it does not have the columns of an export");
      }
      reader
          .metaData()
          .getFileMetaData()
          .getKeyValueMetaData()
          .getOrDefault(ParquetSampleWriter.WARNINGS, "")
          .lines()
          .forEach(warnings);
      Iterator<Map<String, Object>> cells = Spliterators.iterator(reader);
      for (long number = 1; ; number++) {
        Row row = next(cells, number);
        if (row == null) {
          return;
        }
        rows.accept(number, row.variable, row.type, row.unit, row.time, row.value, row.status);
      }
    }
  }

  private static ParquetReader<Map<String, Object>, Map<String, Object>, String[]> open(Path file) {
    try {
      return ParquetReader.spliterator(file.toFile(), new Cells());
    } catch (IOException | RuntimeException e) {
      throw SampleFileReader.malformed(
          "the Parquet footer", "it is missing or damaged; was the file copied whole?");
    }
  }

  private static @Nullable Row next(Iterator<Map<String, Object>> rows, long number) {
    try {
      if (!rows.hasNext()) {
        return null;
      }
      Map<String, Object> cells = rows.next();
      DataType type = SampleFields.type((String) requireNonNull(cells.get("type")));
      String text = (String) cells.get("text");
      if (text == null && cells.get("value") instanceof Double value) {
        text =
            ValueText.format(
                type,
                Value.of(
                    type == DataType.REAL || type == DataType.LREAL
                        ? type.nearest(value)
                        : value.longValue()));
      }
      return new Row(
          SampleFileReader.label(
              (String) requireNonNull(cells.get("variable")), (String) cells.get("function")),
          type,
          (String) requireNonNull(cells.get("unit")),
          (Long) requireNonNull(cells.get("time")),
          text,
          (Long) requireNonNull(cells.get("status")));
    } catch (RuntimeException e) {
      throw SampleFileReader.malformed(
          "row " + number,
          "the Parquet file is damaged: " + Refusal.quote(String.valueOf(e.getMessage())));
    }
  }
}
