package org.archivar.core.sql;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceLoader;
import org.archivar.core.model.RetentionPolicy;
import org.jspecify.annotations.Nullable;

/**
 * Opens connections, and keeps a few to each database that is named by a URL. A data source of the
 * server has a pool of its own. No database is called while the monitor is held.
 */
final class ConnectionPool {
  private static final int MAX_IDLE = 2;

  private final SqlHost host;

  @GuardedBy("this")
  private final Map<RetentionPolicy.Sql, Deque<Connection>> idle = new HashMap<>();

  @GuardedBy("this")
  private boolean closed;

  ConnectionPool(SqlHost host) {
    this.host = host;
  }

  Connection borrow(RetentionPolicy.Sql target) throws SQLException {
    if (target.dataSource() != null) {
      return host.dataSource(target.dataSource()).getConnection();
    }
    for (Connection kept = takeIdle(target); kept != null; kept = takeIdle(target)) {
      if (kept.isValid(5)) {
        return kept;
      }
      kept.close();
    }
    String url = requireNonNull(target.url());
    return driverFor(url).connect(url, properties(target, url));
  }

  private static Properties properties(RetentionPolicy.Sql target, String url) {
    Properties properties = new Properties();
    Optional.ofNullable(target.user()).ifPresent(user -> properties.setProperty("user", user));
    Optional.ofNullable(target.password())
        .ifPresent(password -> properties.setProperty("password", password));
    if (url.startsWith("jdbc:postgresql:")) {
      // Without time limits, a silent server would block a query forever. The URL may set others.
      properties.putAll(
          Map.of("reWriteBatchedInserts", "true", "connectTimeout", "5", "socketTimeout", "300"));
    }
    if (url.startsWith("jdbc:sqlserver:")
        && !url.toLowerCase(Locale.ROOT).contains("sockettimeout")) {
      // This driver counts milliseconds, and lets a property override the URL.
      properties.setProperty("socketTimeout", "300000");
    }
    return properties;
  }

  private Driver driverFor(String url) throws SQLException {
    // DriverManager looked for drivers long before this application brought its own.
    for (Driver driver : ServiceLoader.load(Driver.class, host.driverLoader())) {
      if (driver.acceptsURL(url)) {
        return driver;
      }
    }
    for (Driver driver : DriverManager.drivers().toList()) {
      if (driver.acceptsURL(url)) {
        return driver;
      }
    }
    throw new SQLException(
        "no JDBC driver takes this URL; put its jar into the data folder's 'drivers' (on Payara"
            + " Server, the domain's 'lib') and restart");
  }

  private synchronized @Nullable Connection takeIdle(RetentionPolicy.Sql target) {
    Deque<Connection> kept = idle.get(target);
    return kept == null ? null : kept.poll();
  }

  /** Keeps the connection for later if its transaction was committed, and closes it otherwise. */
  void giveBack(RetentionPolicy.Sql target, Connection connection, boolean committed)
      throws SQLException {
    if (committed && target.dataSource() == null && keepIdle(target, connection)) {
      return;
    }
    try (connection) {
      if (!connection.isClosed() && !connection.getAutoCommit()) {
        connection.rollback();
        connection.setAutoCommit(true);
      }
    }
  }

  private synchronized boolean keepIdle(RetentionPolicy.Sql target, Connection connection) {
    Deque<Connection> kept = idle.computeIfAbsent(target, any -> new ArrayDeque<>());
    return !closed && kept.size() < MAX_IDLE && kept.add(connection);
  }

  /** Closes the idle connections. One that is in use is closed when it is given back. */
  void close() throws SQLException {
    List<Connection> connections;
    synchronized (this) {
      closed = true;
      connections = idle.values().stream().flatMap(Deque::stream).toList();
      idle.clear();
    }
    for (Connection connection : connections) {
      connection.close();
    }
  }
}
