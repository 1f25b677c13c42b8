package org.archivar.ejb.catalogue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.archivar.core.base.Refusal;
import org.archivar.core.sql.H2Commits;

/**
 * Which database holds the catalogue. The data folder remembers a move to PostgreSQL, since a
 * server that started on an empty or outdated catalogue would silently record the wrong things, or
 * nothing.
 */
record CatalogueDatabase(DataSource source, boolean embedded) {
  private static final String DEFAULT = "jdbc/__default";

  /** Finds the data source that persistence.xml names too, and brings its schema up to date. */
  static CatalogueDatabase open(Path data, String urlOfEntities) throws IOException, SQLException {
    String name = System.getProperty("archivar.dataSource", DEFAULT);
    CatalogueDatabase chosen = of(name);
    String url;
    try (Connection connection = chosen.source.getConnection()) {
      url = connection.getMetaData().getURL();
    }
    if (!url.equals(urlOfEntities)) {
      // persistence.xml gets the property through a cache.
      throw Refusal.conflict(
          "Payara has not yet seen the new archivar.dataSource; try again in a minute, or restart"
              + " the domain");
    }
    Path note = data.resolve("catalogue").resolve("moved.txt");
    boolean inUse = Schema.isInUse(chosen.source);
    String place = url.replaceFirst("\\?.*", "");
    if (inUse
        && !chosen.embedded
        && (Files.exists(note)
            ? !Files.readString(note).strip().equals(place)
            : !name.equals(DEFAULT) && embeddedIsInUse())) {
      throw Refusal.conflict(
          "this data folder has had another catalogue than the one in "
              + place
              + "; if that is the right one, write its URL into "
              + note);
    }
    if (Files.exists(note) && (chosen.embedded || !inUse)) {
      throw Refusal.conflict(
          "the catalogue of this data folder is in "
              + Files.readString(note).strip()
              + "; name that database, or delete "
              + note
              + " to do without what it holds");
    }
    Schema.migrate(chosen.source);
    if (!chosen.embedded) {
      if (!inUse && !name.equals(DEFAULT)) {
        chosen.takeOver();
      }
      Files.createDirectories(data.resolve("catalogue"));
      Files.writeString(note, place + "\n");
    }
    return chosen;
  }

  /** An empty database begins with what the embedded one holds. */
  private void takeOver() throws SQLException {
    if (embeddedIsInUse()) {
      DataSource before = lookUp(DEFAULT);
      Schema.migrate(before);
      Schema.copy(before, source, before);
    }
  }

  private static boolean embeddedIsInUse() throws SQLException {
    DataSource embedded = lookUp(DEFAULT);
    try (Connection connection = embedded.getConnection()) {
      return H2Commits.isH2(connection) && Schema.isInUse(embedded);
    }
  }

  private static CatalogueDatabase of(String name) throws SQLException {
    DataSource source = lookUp(name);
    try (Connection connection = source.getConnection();
        Statement query = connection.createStatement()) {
      if (H2Commits.isH2(connection)) {
        return new CatalogueDatabase(source, true);
      }
      String product = connection.getMetaData().getDatabaseProductName();
      if (!product.equals("PostgreSQL")) {
        throw Refusal.invalid(
            "the data source "
                + name
                + " is "
                + product
                + "; the catalogue needs H2 or PostgreSQL");
      }
      ResultSet encoding = query.executeQuery("SHOW server_encoding");
      if (encoding.next() && !encoding.getString(1).equals("UTF8")) {
        throw Refusal.invalid(
            "the catalogue's database has the encoding "
                + encoding.getString(1)
                + "; create it with ENCODING 'UTF8'");
      }
      return new CatalogueDatabase(source, false);
    }
  }

  @SuppressWarnings("BanJNDI") // Only the server's administrator names it.
  private static DataSource lookUp(String name) {
    try {
      return InitialContext.doLookup(name);
    } catch (NamingException | ClassCastException e) {
      throw Refusal.invalid(
          "there is no data source "
              + Refusal.quote(name)
              + "; create it, or correct archivar.dataSource");
    }
  }
}
