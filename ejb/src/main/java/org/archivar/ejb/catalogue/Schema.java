package org.archivar.ejb.catalogue;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.sql.DataSource;
import org.archivar.core.catalogue.StorableText;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/**
 * The catalogue's tables as a whole: their migrations, and their way from one database into
 * another.
 */
final class Schema {
  private static final String HISTORY = "archivar_schema";
  private static final int ROWS_AT_ONCE = 200;

  private Schema() {}

  static void migrate(DataSource database) {
    flyway().dataSource(database).load().migrate();
  }

  /** Makes an embedded database, and returns its data source. */
  static DataSource create(Path file) {
    FluentConfiguration flyway =
        flyway().dataSource("jdbc:h2:" + file + ";DB_CLOSE_DELAY=0", "", "");
    flyway.load().migrate();
    return flyway.getDataSource();
  }

  private static FluentConfiguration flyway() {
    // The server's own batch tables may share the schema, so it need not be empty.
    return Flyway.configure(Schema.class.getClassLoader())
        .locations("classpath:org/archivar/ejb/catalogue/migrations")
        .failOnMissingLocations(true)
        .table(HISTORY)
        .baselineOnMigrate(true)
        .baselineVersion("0");
  }

  /** Whether Archivar has ever run on this database. */
  static boolean isInUse(DataSource database) throws SQLException {
    try (Connection connection = database.getConnection();
        Statement query = connection.createStatement()) {
      return tables(connection).contains("archivar_configuration")
          && query.executeQuery("SELECT id FROM archivar_configuration").next();
    }
  }

  private static List<String> tables(Connection database) throws SQLException {
    List<String> names = new ArrayList<>();
    try (ResultSet tables =
        database
            .getMetaData()
            .getTables(null, database.getSchema(), null, new String[] {"TABLE", "BASE TABLE"})) {
      while (tables.next()) {
        names.add(tables.getString("TABLE_NAME").toLowerCase(Locale.ROOT));
      }
    }
    return names.stream()
        .filter(name -> name.matches("archivar_[a-z]+") && !name.equals(HISTORY))
        .toList();
  }

  /**
   * Copies all rows as they are at one moment, all or none. Both schemas are up to date, and one of
   * them is embedded.
   */
  static void copy(DataSource source, DataSource target, DataSource embedded) throws SQLException {
    List<String> tables;
    // The other database may hold tables of offloaded samples, with names like ours.
    try (Connection own = embedded.getConnection()) {
      tables = tables(own);
    }
    try (Connection from = source.getConnection();
        Connection to = target.getConnection()) {
      int isolation = from.getTransactionIsolation();
      from.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      from.setAutoCommit(false);
      to.setAutoCommit(false);
      try {
        for (String table : tables) {
          copy(table, from, to);
        }
        to.commit();
      } finally {
        for (Connection each : List.of(to, from)) {
          each.rollback();
          each.setAutoCommit(true);
        }
        from.setTransactionIsolation(isolation);
      }
    }
  }

  private static void copy(String table, Connection from, Connection to) throws SQLException {
    try (Statement query = from.createStatement();
        Statement clear = to.createStatement()) {
      clear.execute("DELETE FROM " + table);
      query.setFetchSize(ROWS_AT_ONCE);
      ResultSet rows = query.executeQuery("SELECT * FROM " + table);
      ResultSetMetaData columns = rows.getMetaData();
      int width = columns.getColumnCount();
      try (PreparedStatement insert =
          to.prepareStatement(
              "INSERT INTO " + table + " VALUES (" + "?, ".repeat(width - 1) + "?)")) {
        for (int count = 1; rows.next(); count++) {
          for (int column = 1; column <= width; column++) {
            insert.setObject(
                column,
                switch (columns.getColumnType(column)) {
                  case Types.CLOB, Types.VARCHAR -> StorableText.ofNullable(rows.getString(column));
                  default -> rows.getObject(column);
                });
          }
          insert.addBatch();
          if (count % ROWS_AT_ONCE == 0) {
            insert.executeBatch();
          }
        }
        insert.executeBatch();
      }
    }
  }
}
