package org.archivar.ejb.sql;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.resource.spi.work.Work;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.archivar.core.sql.SqlDatabases;
import org.archivar.core.sql.SqlHost;

/** Connects core's SQL tier to the container: its data sources, transactions and class loader. */
@ApplicationScoped
public class Databases implements SqlHost {
  private final SqlDatabases databases = new SqlDatabases(this);

  /** Only a call through this proxy lets the container suspend its transaction. */
  @Inject private Databases self;

  public SqlDatabases databases() {
    return databases;
  }

  @Override
  @SuppressWarnings("BanJNDI") // Only an administrator names it, and only a local name is accepted.
  public DataSource dataSource(String name) throws SQLException {
    try {
      if (new InitialContext().lookup(name) instanceof DataSource source) {
        return source;
      }
      throw new SQLException("it is not a data source");
    } catch (NamingException e) {
      throw new SQLException(e.getMessage(), e);
    }
  }

  @Override
  public ClassLoader driverLoader() {
    return Databases.class.getClassLoader();
  }

  @Override
  public <T> T outsideTransaction(Work<T> work) throws IOException {
    return self.runSuspended(work);
  }

  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  public <T> T runSuspended(Work<T> work) throws IOException {
    return work.run();
  }

  /** DriverManager outlives the application, so it must forget the application's drivers. */
  @PreDestroy
  void close() {
    try {
      databases.close();
      for (Driver driver : DriverManager.drivers().toList()) {
        if (driverLoader().equals(driver.getClass().getClassLoader())) {
          DriverManager.deregisterDriver(driver);
        }
      }
    } catch (IOException | SQLException e) {
      System.getLogger(Databases.class.getName())
          .log(System.Logger.Level.WARNING, "Closing a database failed", e);
    }
  }
}
