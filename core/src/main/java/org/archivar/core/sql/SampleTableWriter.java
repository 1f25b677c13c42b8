package org.archivar.core.sql;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Writes samples, variables and lots into zenon's three tables. */
final class SampleTableWriter implements AutoCloseable {
  private static final int BATCH = 5_000;

  private final ArchiveTables tables;
  private final PreparedStatement insert;
  private final Map<String, String> currentNames;
  private final Map<String, List<Integer>> numbers = new HashMap<>();
  private int highestNumber;
  private int batched;

  /** A variable that has been renamed keeps its number, and its row gets the new name. */
  SampleTableWriter(ArchiveTables tables, Map<String, String> currentNames)
      throws SQLException, IOException {
    this.currentNames = currentNames;
    this.tables = tables;
    for (Map.Entry<Integer, Optional<String>> known :
        tables.query(
            0,
            row ->
                Map.entry(
                    row.getInt(1),
                    Optional.ofNullable(row.getString(3) == null ? row.getString(2) : null)),
            "SELECT {VARIABLE}, {NAME}, {GUID} FROM [VARIABLES] ORDER BY {VARIABLE}")) {
      highestNumber = Math.max(highestNumber, known.getKey());
      if (known.getValue().isPresent()) {
        String name = currentName(known.getValue().get());
        numbers.computeIfAbsent(name, any -> new ArrayList<>()).add(known.getKey());
        if (!name.equals(known.getValue().get())) {
          tables.update(
              "UPDATE [VARIABLES] SET {NAME} = ? WHERE {VARIABLE} = ? AND {GUID} IS NULL",
              name,
              known.getKey());
        }
      }
    }
    insert =
        tables.prepare(
            "INSERT INTO [] ({VARIABLE}, {CALCULATION}, {TIMESTAMP_S}, {TIMESTAMP_MS}, {VALUE},"
                + " {STATUS}, {STRVALUE}, {SEQ}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)");
  }

  String currentName(String variable) {
    return currentNames.getOrDefault(variable, variable);
  }

  /** Returns the variable's number. A new variable is given the next free number. */
  int number(String variable) throws SQLException {
    return numbers(variable).get(0);
  }

  /**
   * A variable has several numbers if several variables were merged into it. New rows get the first
   * number.
   */
  List<Integer> numbers(String variable) throws SQLException {
    String name = currentName(variable);
    if (!numbers.containsKey(name)) {
      tables.update(
          "INSERT INTO [VARIABLES] ({VARIABLE}, {NAME}) VALUES (?, ?)", ++highestNumber, name);
      numbers.put(name, List.of(highestNumber));
    }
    return requireNonNull(numbers.get(name));
  }

  /** The column CALCULATION: 0 for raw samples, and otherwise the fixed code of the function. */
  static int calculation(Series series) {
    return series.aspect() == null ? 0 : Aggregate.named(series.aspect()).code();
  }

  /** Adds a row, and returns whether {@link #value} reads exactly the same value back from it. */
  boolean add(int variable, int calculation, DataType type, Samples samples, int row, int seq)
      throws SQLException {
    Value value = samples.value(row);
    double exact = value == null || type.isText() ? Double.NaN : type.toDouble(value.bits());
    // Not every database has NaN, infinities or -0.0.
    Double number = Double.isFinite(exact) ? exact + 0.0 : null;
    String text =
        value == null || (number != null && value.equals(value(type, number, null)))
            ? null
            : storable(ValueText.format(type, value));
    insert.setInt(1, variable);
    insert.setInt(2, calculation);
    insert.setLong(3, Math.floorDiv(samples.time(row), 1000));
    insert.setInt(4, Math.floorMod(samples.time(row), 1000));
    insert.setObject(5, number, Types.DOUBLE);
    insert.setLong(6, samples.status(row));
    insert.setString(7, text);
    insert.setInt(8, seq);
    insert.addBatch();
    batched += 1 + (text == null ? 0 : text.length() / 1_000);
    if (batched >= BATCH) {
      flush();
    }
    return text == null || Objects.equals(value, value(type, number, text));
  }

  /** Reads a value from the columns VALUE and STRVALUE. */
  static @Nullable Value value(DataType type, @Nullable Double number, @Nullable String text) {
    if (text != null || number == null) {
      return text == null ? null : ValueText.parse(type, text);
    }
    boolean floating = type == DataType.REAL || type == DataType.LREAL;
    // Beyond 2^53 a double stands for several integers, so the text column must tell the value.
    return floating
        ? Value.of(type.nearest(number))
        : Math.abs(number) < 0x1p53 ? Value.of(number.longValue()) : null;
  }

  /** Replaces NUL characters, which PostgreSQL cannot store in a text. */
  private static String storable(String text) {
    return text.replace('\0', '\uFFFD');
  }

  void flush() throws SQLException {
    insert.executeBatch();
    batched = 0;
  }

  /** Writes the lot, unless the table has a later revision of it. */
  void writeLot(Lot lot) throws SQLException, IOException {
    String table = lot.isOfPlant() ? "[BATCH]" : "[RUNS]";
    tables.update(
        "DELETE FROM " + table + " WHERE {LOT_ID} = ? AND {REVISION} <= ?",
        lot.id(),
        lot.revision());
    if (tables
        .query(1, row -> true, "SELECT {LOT_ID} FROM " + table + " WHERE {LOT_ID} = ?", lot.id())
        .isEmpty()) {
      Span span = lot.span();
      ObjectNode attributes = JsonNodeFactory.instance.objectNode();
      lot.attributes().forEach(attributes::put);
      tables.update(
          "INSERT INTO "
              + table
              + " ({BATCH}, {START_S}, {START_MS}, {END_S}, {END_MS}, {ATTRIBUTES}, {LOT_ID},"
              + " {REVISION}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
          storable(lot.name()),
          Math.floorDiv(span.start(), 1000),
          Math.floorMod(span.start(), 1000),
          lot.isRunning() ? null : Math.floorDiv(span.end(), 1000),
          lot.isRunning() ? null : Math.floorMod(span.end(), 1000),
          attributes.toString(),
          lot.id(),
          lot.revision());
    }
  }

  @Override
  public void close() throws SQLException {
    insert.close();
  }
}
