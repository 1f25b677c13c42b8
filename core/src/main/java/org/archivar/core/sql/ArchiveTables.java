package org.archivar.core.sql;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One archive's tables on one connection. In a statement, {@code {NAME}} is a column and {@code
 * [SUFFIX]} a table. Names are folded to the database's own case, so that reports find them without
 * quotes.
 */
final class ArchiveTables {
  private static final Pattern NAME = Pattern.compile("\\{(\\w+)}|\\[(\\w*)]");

  /** The suffix of the one table that all archives with the same prefix share. */
  static final String VARIABLES = "VARIABLES";

  /** Reads one row. */
  @FunctionalInterface
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException, IOException;
  }

  private final Connection connection;
  private final DatabaseMetaData metadata;
  private final String prefix;
  private final String archive;

  ArchiveTables(Connection connection, String prefix, String archive) throws SQLException {
    this.connection = connection;
    this.prefix = prefix;
    this.archive = archive;
    metadata = connection.getMetaData();
  }

  private String inDatabaseCase(String name) throws SQLException {
    return metadata.storesLowerCaseIdentifiers()
        ? name.toLowerCase(Locale.ROOT)
        : metadata.storesUpperCaseIdentifiers() ? name.toUpperCase(Locale.ROOT) : name;
  }

  String table(String suffix) throws SQLException {
    return inDatabaseCase(
        prefix
            + "_"
            + (suffix.equals(VARIABLES)
                ? suffix
                : suffix.isEmpty() ? archive : archive + "_" + suffix));
  }

  PreparedStatement prepare(String template, @Nullable Object... parameters) throws SQLException {
    String quote = metadata.getIdentifierQuoteString();
    Matcher names = NAME.matcher(template);
    StringBuilder sql = new StringBuilder();
    while (names.find()) {
      String name = names.group(1) != null ? inDatabaseCase(names.group(1)) : table(names.group(2));
      names.appendReplacement(
          sql, Matcher.quoteReplacement(quote + name.replace(quote, quote + quote) + quote));
    }
    PreparedStatement statement = connection.prepareStatement(names.appendTail(sql).toString());
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  int update(String template, @Nullable Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(template, parameters)) {
      return statement.executeUpdate();
    }
  }

  /** Returns the rows of the query, up to the limit; a limit of 0 returns all. */
  <T> List<T> query(int limit, RowReader<T> reader, String template, Object... parameters)
      throws SQLException, IOException {
    try (PreparedStatement statement = prepare(template, parameters)) {
      statement.setMaxRows(limit);
      List<T> all = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          all.add(reader.read(rows));
        }
      }
      return all;
    }
  }

  boolean exists(String suffix) throws SQLException {
    return !columnsAreNarrow(suffix).isEmpty();
  }

  boolean isSqlServer() throws SQLException {
    return metadata.getDatabaseProductName().contains("Microsoft");
  }

  /**
   * Tells for each column whether its type is narrower than the widest type of its kind. The map is
   * empty if the table does not exist.
   */
  Map<String, Boolean> columnsAreNarrow(String suffix) throws SQLException {
    Map<String, Boolean> narrow = new HashMap<>();
    try (ResultSet columns =
        metadata.getColumns(
            connection.getCatalog(),
            connection.getSchema(),
            table(suffix)
                .replaceAll(
                    "[\\\\_%]", Matcher.quoteReplacement(metadata.getSearchStringEscape()) + "$0"),
            null)) {
      while (columns.next()) {
        narrow.put(
            columns.getString("COLUMN_NAME").toUpperCase(Locale.ROOT),
            switch (columns.getInt("DATA_TYPE")) {
              case Types.INTEGER, Types.SMALLINT, Types.REAL -> true;
              case Types.CHAR, Types.NCHAR, Types.VARCHAR, Types.NVARCHAR ->
                  columns.getInt("COLUMN_SIZE") < 1 << 20;
              default -> false;
            });
      }
    }
    return narrow;
  }
}
