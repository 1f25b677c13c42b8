package org.archivar.core.sql;

import java.io.IOException;
import java.sql.SQLException;
import javax.sql.DataSource;

/** What the SQL tier needs of the server that it runs in. */
public interface SqlHost {
  /** Work that makes and commits a JDBC transaction of its own. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws IOException;
  }

  /** Looks up one of the server's data sources by its JNDI name. */
  DataSource dataSource(String name) throws SQLException;

  /** The class loader that sees the JDBC drivers which the application brings. */
  ClassLoader driverLoader();

  /** Runs the work on this thread, while any transaction of the server is suspended. */
  <T> T outsideTransaction(Work<T> work) throws IOException;
}
