package org.archivar.core.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tables of an archive, and how they are made. The names and types are a released format.
 *
 * @param suffix follows the prefix and the archive's id in the table's name
 * @param index the suffix of the index's name
 * @param indexed the columns of the index
 */
record TableSchema(
    String suffix, List<Column> columns, String index, boolean unique, List<String> indexed) {
  /** The type of a column, with its name in SQL Server and in all other databases. */
  private enum Type {
    INTEGER("INTEGER", "INTEGER"),
    BIGINT("BIGINT", "BIGINT"),
    DOUBLE("DOUBLE PRECISION", "DOUBLE PRECISION"),
    TEXT("NVARCHAR(MAX)", "VARCHAR"),
    CODE("VARCHAR(64)", "VARCHAR(64)"),
    UUID("CHAR(36)", "CHAR(36)");

    private final String microsoft;
    private final String standard;

    Type(String microsoft, String standard) {
      this.microsoft = microsoft;
      this.standard = standard;
    }

    /** zenon makes some of these columns too narrow for our values. */
    boolean isWidened() {
      return this == BIGINT || this == DOUBLE || this == TEXT;
    }
  }

  private record Column(String name, Type type) {}

  private static final String LOT_COLUMNS =
      "BATCH TEXT, START_S BIGINT, END_S BIGINT, START_MS INTEGER, END_MS INTEGER, ATTRIBUTES TEXT,"
          + " LOT_ID CODE, REVISION INTEGER";

  /** The three tables that zenon has too. An export needs only these. */
  private static final List<TableSchema> ZENON_TABLES =
      List.of(
          table(
              "",
              "VARIABLE INTEGER, CALCULATION INTEGER, TIMESTAMP_S BIGINT, TIMESTAMP_MS INTEGER,"
                  + " VALUE DOUBLE, STATUS BIGINT, GUID UUID, STRVALUE TEXT, SEQ INTEGER",
              "VARIABLE",
              "CALCULATION",
              "TIMESTAMP_S",
              "TIMESTAMP_MS"),
          table("BATCH", LOT_COLUMNS, "LOT_ID"),
          table(ArchiveTables.VARIABLES, "VARIABLE INTEGER, NAME TEXT, GUID UUID", "VARIABLE")
              .withUniqueIndex("VARIABLE_IX"));

  /** The further tables that let an offloaded cycle be read back exactly. */
  private static final List<TableSchema> OFFLOAD_TABLES =
      List.of(
          table(
                  "CYCLES",
                  "CYCLE_START BIGINT, CYCLE_END BIGINT, VERSION BIGINT, SAMPLES BIGINT",
                  "CYCLE_START")
              .withUniqueIndex("CYCLES_IX"),
          table(
              "EXACT",
              "CYCLE_START BIGINT, SERIES INTEGER, TIME_MS BIGINT, SEQ INTEGER, BITS BIGINT, STATUS"
                  + " BIGINT, UTF8 TEXT",
              "CYCLE_START",
              "SERIES",
              "TIME_MS"),
          table("OWNER", "SLOT INTEGER, OWNER CODE", "SLOT").withUniqueIndex("OWNER_IX"),
          table("RUNS", LOT_COLUMNS, "LOT_ID"),
          table(
              "SERIES",
              "CYCLE_START BIGINT, SERIES INTEGER, NAME TEXT, DATATYPE CODE, UNIT TEXT, VARIABLE"
                  + " INTEGER, CALCULATION INTEGER, EXACT INTEGER",
              "CYCLE_START"));

  private static TableSchema table(String suffix, String columns, String... indexed) {
    return new TableSchema(
        suffix,
        Stream.of(columns.split(", ", -1))
            .map(column -> column.split(" ", -1))
            .map(words -> new Column(words[0], Type.valueOf(words[1])))
            .toList(),
        suffix + "_IX",
        false,
        List.of(indexed));
  }

  private TableSchema withUniqueIndex(String name) {
    return new TableSchema(suffix, columns, name, true, indexed);
  }

  static void provideForExport(ArchiveTables tables) throws SQLException {
    for (TableSchema table : ZENON_TABLES) {
      table.provide(tables);
    }
  }

  static void provideForOffload(ArchiveTables tables) throws SQLException {
    provideForExport(tables);
    for (TableSchema table : OFFLOAD_TABLES) {
      table.provide(tables);
    }
  }

  /** Creates the table if it is missing. In one that zenon has made, it adds or widens columns. */
  private void provide(ArchiveTables tables) throws SQLException {
    String table = "[" + suffix + "]";
    boolean microsoft = tables.isSqlServer();
    Map<String, Boolean> narrow = tables.columnsAreNarrow(suffix);
    if (narrow.isEmpty()) {
      tables.update(
          "CREATE TABLE "
              + table
              + columns.stream()
                  .map(column -> "{" + column.name + "} " + typeOf(column, microsoft))
                  .collect(Collectors.joining(", ", " (", ")")));
      tables.update(
          "CREATE %sINDEX [%s] ON %s ({%s})"
              .formatted(unique ? "UNIQUE " : "", index, table, String.join("}, {", indexed)));
      return;
    }
    for (Column column : columns) {
      String type = typeOf(column, microsoft);
      if (!narrow.containsKey(column.name)) {
        tables.update("ALTER TABLE %s ADD {%s} %s".formatted(table, column.name, type));
      } else if (column.type.isWidened() && narrow.getOrDefault(column.name, false)) {
        tables.update(
            "ALTER TABLE %s ALTER COLUMN {%s} %s%s"
                .formatted(table, column.name, microsoft ? "" : "SET DATA TYPE ", type));
      }
    }
  }

  private static String typeOf(Column column, boolean microsoft) {
    return microsoft ? column.type.microsoft : column.type.standard;
  }
}
