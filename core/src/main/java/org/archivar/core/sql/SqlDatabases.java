package org.archivar.core.sql;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.store.TierUnreachable;

/** The databases that archives are offloaded or exported to. A server has one instance. */
public final class SqlDatabases implements Closeable {
  /** Work in one transaction. */
  @FunctionalInterface
  interface Transaction<T> {
    T run(Connection connection) throws SQLException, IOException;
  }

  private final SqlHost host;
  private final ConnectionPool pool;
  private final Map<String, Object> writeLocks = new ConcurrentHashMap<>();

  public SqlDatabases(SqlHost host) {
    this.host = host;
    pool = new ConnectionPool(host);
  }

  /**
   * Returns the archive's tables at once; they connect only when they are used.
   *
   * @param configuration tells the current names of renamed variables
   */
  public SqlArchive archive(
      RetentionPolicy.Sql target, String archive, Supplier<Configuration> configuration) {
    return new SqlArchive(this, target, archive, configuration);
  }

  /** The archives with one table prefix share the table of variables, and so this lock. */
  Object writeLock(RetentionPolicy.Sql target) {
    return writeLocks.computeIfAbsent(target + " " + target.prefix(), any -> new Object());
  }

  /**
   * Runs a transaction that sees one state of the database throughout.
   *
   * @param durable whether all that is committed must be on the database's disk afterwards
   * @throws TierUnreachable if the database fails
   */
  <T> T transaction(RetentionPolicy.Sql target, boolean durable, Transaction<T> work)
      throws IOException {
    return host.outsideTransaction(
        () -> {
          try {
            return run(target, durable, work);
          } catch (SQLException e) {
            throw unreachable(target, e);
          }
        });
  }

  private <T> T run(RetentionPolicy.Sql target, boolean durable, Transaction<T> work)
      throws SQLException, IOException {
    Connection connection = pool.borrow(target);
    boolean committed = false;
    try {
      connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      connection.setAutoCommit(false);
      T result = work.run(connection);
      connection.commit();
      if (durable && H2Commits.isH2(connection)) {
        H2Commits.sync(connection);
      }
      committed = true;
      return result;
    } finally {
      pool.giveBack(target, connection, committed);
    }
  }

  static TierUnreachable unreachable(RetentionPolicy.Sql target, Exception cause) {
    Exception reported =
        cause instanceof BatchUpdateException batch
            ? requireNonNullElse(batch.getNextException(), batch)
            : cause;
    return new TierUnreachable(
        "the database "
            + target
            + ": "
            + String.valueOf(reported.getMessage()).lines().findFirst().orElse(""),
        cause);
  }

  @Override
  public void close() throws IOException {
    try {
      pool.close();
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }
}
