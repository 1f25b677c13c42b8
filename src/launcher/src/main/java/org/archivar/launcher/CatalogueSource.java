package org.archivar.launcher;

import java.net.URL;
import java.util.Map;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * The catalogue's PostgreSQL database. Payara's pool makes it from the environment, so that the
 * password is in none of Payara's files or commands.
 */
public final class CatalogueSource extends PGSimpleDataSource {
  static final String URL = "ARCHIVAR_CATALOGUE_URL";
  static final String USER = "ARCHIVAR_CATALOGUE_USER";
  static final String PASSWORD = "ARCHIVAR_CATALOGUE_PASSWORD";
  private static final long serialVersionUID = 1L;

  public CatalogueSource() {
    this(System.getenv());
  }

  CatalogueSource(Map<String, String> environment) {
    // Without time limits, a silent database would block a request for ever. The URL may set
    // others.
    String url = environment.getOrDefault(URL, "");
    setUrl(url);
    if (!url.contains("connectTimeout=")) {
      setConnectTimeout(5);
    }
    if (!url.contains("socketTimeout=")) {
      setSocketTimeout(30);
    }
    if (!environment.getOrDefault(USER, "").isEmpty()) {
      setUser(environment.get(USER));
    }
    if (!environment.getOrDefault(PASSWORD, "").isEmpty()) {
      setPassword(environment.get(PASSWORD));
    }
  }
}
