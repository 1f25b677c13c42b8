package org.archivar.core.sql;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.archivar.core.model.RetentionPolicy;
import org.h2.jdbcx.JdbcDataSource;

/** An H2 database in memory, and the server that knows it as the data source jdbc/history. */
final class TestDatabase implements SqlHost, AutoCloseable {
  static final RetentionPolicy.Sql TARGET =
      new RetentionPolicy.Sql("jdbc/history", null, null, null, "P");

  final String url = "jdbc:h2:mem:" + UUID.randomUUID();
  final SqlDatabases databases = new SqlDatabases(this);
  boolean away;

  private final JdbcDataSource source = new JdbcDataSource();

  /** The test's own connection, which also keeps the database open. */
  private final Connection connection;

  private int suspended;

  TestDatabase() {
    source.setURL(url);
    try {
      connection = source.getConnection();
      execute("SET QUERY_STATISTICS_MAX_ENTRIES 1000");
      execute("SET QUERY_STATISTICS TRUE");
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public DataSource dataSource(String name) throws SQLException {
    if (suspended == 0) {
      throw new AssertionError("the connection would join the server's transaction");
    }
    if (away || !name.equals(TARGET.dataSource())) {
      throw new SQLException("no route to host\nand a second line");
    }
    return source;
  }

  @Override
  public ClassLoader driverLoader() {
    return TestDatabase.class.getClassLoader();
  }

  @Override
  public <T> T outsideTransaction(Work<T> work) throws IOException {
    suspended++;
    try {
      return work.run();
    } finally {
      suspended--;
    }
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** One line for each row, with spaces between the columns. */
  List<String> rows(String query) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        List<String> cells = new ArrayList<>();
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          cells.add(String.valueOf(rows.getString(column)));
        }
        lines.add(String.join(" ", cells));
      }
    }
    return lines;
  }

  long number(String query) throws SQLException {
    return Long.parseLong(rows(query).get(0));
  }

  /** How often the database has been told to sync, by its own statistics. */
  long syncs() throws SQLException {
    return number(
        "SELECT COALESCE(SUM(EXECUTION_COUNT), 0) FROM INFORMATION_SCHEMA.QUERY_STATISTICS"
            + " WHERE SQL_STATEMENT = 'CHECKPOINT SYNC'");
  }

  @Override
  public void close() throws IOException, SQLException {
    databases.close();
    connection.close();
  }
}
