package org.archivar.ejb.sql;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.store.TierUnreachable;
import org.archivar.ejb.catalogue.H2;
import org.jspecify.annotations.Nullable;

/**
 * Opens connections to the databases that archives are offloaded to, and keeps a few of each for
 * the next query.
 */
@ApplicationScoped
public class Databases {
  private static final int MOST_IDLE = 2;

  private final Map<RetentionPolicy.Sql, Deque<java.sql.Connection>> idle = new HashMap<>();

  private final Map<String, Object> locks = new ConcurrentHashMap<>();

  /** Through the container, which then suspends its own transaction. */
  @Inject private Databases self;

  /** Work in one transaction. */
  @FunctionalInterface
  public interface Work<T> {
    T with(java.sql.Connection database) throws SQLException, IOException;
  }

  public SqlArchive archive(
      RetentionPolicy.Sql target, String archive, Supplier<Configuration> configuration) {
    return new SqlArchive(self, target, archive, configuration);
  }

  Object lockOf(RetentionPolicy.Sql target) {
    return locks.computeIfAbsent(target + " " + target.prefix(), any -> new Object());
  }

  /** It sees one state of the database throughout, and is in no transaction of the container's. */
  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  public <T> T transaction(RetentionPolicy.Sql target, boolean writes, Work<T> work)
      throws IOException {
    try {
      java.sql.Connection database = borrow(target);
      boolean sound = false;
      try {
        database.setTransactionIsolation(java.sql.Connection.TRANSACTION_REPEATABLE_READ);
        database.setAutoCommit(false);
        T result = work.with(database);
        database.commit();
        if (writes && H2.isBehind(database)) {
          H2.settle(database);
        }
        sound = true;
        return result;
      } finally {
        giveBack(target, database, sound);
      }
    } catch (SQLException | NamingException e) {
      throw unreachable(target, e);
    }
  }

  static TierUnreachable unreachable(RetentionPolicy.Sql target, Exception cause) {
    Exception told =
        cause instanceof java.sql.BatchUpdateException batch
            ? requireNonNullElse(batch.getNextException(), batch)
            : cause;
    return new TierUnreachable(
        "the database "
            + target
            + ": "
            + String.valueOf(told.getMessage()).lines().findFirst().orElse(""),
        cause);
  }

  @SuppressWarnings("BanJNDI") // Only an administrator names it, and only a local name is accepted.
  private java.sql.Connection borrow(RetentionPolicy.Sql target)
      throws SQLException, NamingException {
    if (target.dataSource() != null) {
      if (new InitialContext().lookup(target.dataSource()) instanceof DataSource source) {
        return source.getConnection();
      }
      throw new NamingException("it is not a data source");
    }
    for (java.sql.Connection kept = takeIdle(target); kept != null; kept = takeIdle(target)) {
      if (kept.isValid(5)) {
        return kept;
      }
      kept.close();
    }
    String url = requireNonNull(target.url());
    Properties login = new Properties();
    Optional.ofNullable(target.user()).ifPresent(user -> login.setProperty("user", user));
    Optional.ofNullable(target.password())
        .ifPresent(password -> login.setProperty("password", password));
    if (url.startsWith("jdbc:postgresql:")) {
      // Without the limits, a silent server would hold a query for good. The URL may set others.
      login.putAll(
          Map.of("reWriteBatchedInserts", "true", "connectTimeout", "5", "socketTimeout", "300"));
    }
    if (url.startsWith("jdbc:sqlserver:")
        && !url.toLowerCase(Locale.ROOT).contains("sockettimeout")) {
      // This driver counts milliseconds, and lets a property override the URL.
      login.setProperty("socketTimeout", "300000");
    }
    // The manager has looked for drivers long before this application brought its own.
    for (java.sql.Driver driver :
        ServiceLoader.load(java.sql.Driver.class, Databases.class.getClassLoader())) {
      if (driver.acceptsURL(url)) {
        return driver.connect(url, login);
      }
    }
    for (java.sql.Driver driver : java.sql.DriverManager.drivers().toList()) {
      if (driver.acceptsURL(url)) {
        return driver.connect(url, login);
      }
    }
    throw new SQLException(
        "no JDBC driver takes this URL; put its jar into the data folder's 'drivers' (on Payara"
            + " Server, the domain's 'lib') and restart");
  }

  private synchronized java.sql.@Nullable Connection takeIdle(RetentionPolicy.Sql target) {
    return idle.getOrDefault(target, new ArrayDeque<>()).poll();
  }

  private void giveBack(RetentionPolicy.Sql target, java.sql.Connection database, boolean sound)
      throws SQLException {
    synchronized (this) {
      Deque<java.sql.Connection> kept = idle.computeIfAbsent(target, any -> new ArrayDeque<>());
      if (sound && target.dataSource() == null && kept.size() < MOST_IDLE) {
        kept.add(database);
        return;
      }
    }
    try (database) {
      if (!database.isClosed() && !database.getAutoCommit()) {
        database.rollback();
        database.setAutoCommit(true);
      }
    }
  }

  /** Nothing of an undeployed application may stay behind. */
  @PreDestroy
  synchronized void close() {
    try {
      for (java.sql.Connection database : idle.values().stream().flatMap(Deque::stream).toList()) {
        database.close();
      }
      for (java.sql.Driver driver :
          java.sql.DriverManager.drivers()
              .filter(
                  driver ->
                      Databases.class.getClassLoader().equals(driver.getClass().getClassLoader()))
              .toList()) {
        java.sql.DriverManager.deregisterDriver(driver);
      }
    } catch (SQLException e) {
      System.getLogger(Databases.class.getName())
          .log(System.Logger.Level.WARNING, "Closing a database failed", e);
    }
  }
}
