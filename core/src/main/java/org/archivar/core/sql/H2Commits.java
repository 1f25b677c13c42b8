package org.archivar.core.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** Completes a commit in H2, which by itself is neither durable nor sure to be seen. */
public final class H2Commits {
  private H2Commits() {}

  public static boolean isH2(Connection connection) throws SQLException {
    return connection.getMetaData().getDatabaseProductName().equals("H2");
  }

  /**
   * Makes what was committed durable and visible to all. H2 does not sync at a commit, and its
   * cache can keep giving the result of a query that ran during a commit. The cache is switched off
   * each time, because H2 forgets that setting when it closes.
   */
  public static void sync(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("SET OPTIMIZE_REUSE_RESULTS 0");
      statement.execute("CHECKPOINT SYNC");
    }
  }
}
