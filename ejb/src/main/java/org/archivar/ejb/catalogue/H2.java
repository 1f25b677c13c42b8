package org.archivar.ejb.catalogue;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** What a commit in H2 leaves undone. */
public final class H2 {
  private H2() {}

  public static boolean isBehind(Connection connection) throws SQLException {
    return connection.getMetaData().getDatabaseProductName().equals("H2");
  }

  /**
   * Makes what was committed durable, and visible to all: H2 does not sync at a commit, and its
   * cache can keep giving the result of a query that ran during one. It forgets the setting when it
   * closes.
   */
  public static void settle(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("SET OPTIMIZE_REUSE_RESULTS 0");
      statement.execute("CHECKPOINT SYNC");
    }
  }
}
