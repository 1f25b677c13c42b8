package org.archivar.ejb.catalogue;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnit;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.ZipInputStream;
import javax.sql.DataSource;
import org.archivar.core.Refusal;
import org.archivar.core.backup.Backup;
import org.flywaydb.core.Flyway;

/**
 * Transactions on the database. Writes are few, so they go one at a time, and are durable on
 * return. None is part of the caller's transaction.
 */
@Transactional(Transactional.TxType.NOT_SUPPORTED)
@ApplicationScoped
public class Catalogue {
  @Resource(lookup = "jdbc/__default")
  private DataSource dataSource;

  @PersistenceUnit(unitName = "catalogue")
  private EntityManagerFactory entities;

  private boolean embedded;

  /** Brings the schema up to date. Call it before anything else. */
  public void open() throws SQLException {
    // The server's own batch tables may share the schema, so it need not be empty.
    Flyway.configure(Catalogue.class.getClassLoader())
        .dataSource(dataSource)
        .locations("classpath:org/archivar/ejb/catalogue/migrations")
        .failOnMissingLocations(true)
        .table("archivar_schema")
        .baselineOnMigrate(true)
        .baselineVersion("0")
        .load()
        .migrate();
    try (java.sql.Connection connection = dataSource.getConnection()) {
      embedded = connection.getMetaData().getDatabaseProductName().equals("H2");
    }
  }

  public <T> T read(Function<EntityManager, T> query) {
    try (EntityManager manager = entities.createEntityManager()) {
      return query.apply(manager);
    }
  }

  public <T> List<T> all(Class<T> type) {
    return read(
        manager -> {
          var query = manager.getCriteriaBuilder().createQuery(type);
          return manager.createQuery(query.select(query.from(type))).getResultList();
        });
  }

  public <T> Optional<T> find(Class<T> type, Object key) {
    return read(manager -> Optional.ofNullable(manager.find(type, key)));
  }

  /** Up to {@code limit} rows of a log with ids below {@code before}, newest first. */
  public <T> List<T> newest(Class<T> type, long before, int limit) {
    return read(
        manager ->
            manager
                .createQuery(
                    "select e from "
                        + type.getSimpleName()
                        + " e where e.id < :before order by e.id desc",
                    type)
                .setParameter("before", before)
                .setMaxResults(limit)
                .getResultList());
  }

  public synchronized void write(Consumer<EntityManager> change) {
    try (EntityManager manager = entities.createEntityManager()) {
      EntityTransaction transaction = manager.getTransaction();
      transaction.begin();
      try {
        change.accept(manager);
        transaction.commit();
      } finally {
        if (transaction.isActive()) {
          transaction.rollback();
        }
      }
      sync();
    } catch (PersistenceException | SQLException e) {
      System.getLogger(Catalogue.class.getName())
          .log(Level.ERROR, "The catalogue cannot be written", e);
      throw new Refusal(
          Refusal.Reason.STORAGE,
          "the catalogue database cannot be written; check its disk, and see the server's log");
    }
  }

  /** Adds the embedded database to a backup. Another database has backups of its own. */
  public void backUp(Backup backup) throws IOException {
    if (!embedded) {
      return;
    }
    Path copy = Files.createTempFile("archivar-catalogue", ".zip");
    try {
      try (java.sql.Connection connection = dataSource.getConnection();
          java.sql.PreparedStatement statement = connection.prepareStatement("BACKUP TO ?")) {
        statement.setString(1, copy.toString());
        statement.execute();
      }
      try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(copy))) {
        zip.getNextEntry();
        backup.add("catalogue/archivar.mv.db", zip);
      }
    } catch (SQLException e) {
      throw new IOException("the catalogue cannot be copied", e);
    } finally {
      Files.delete(copy);
    }
  }

  /** H2 does not sync at a commit. */
  private void sync() throws SQLException {
    if (embedded) {
      try (java.sql.Connection connection = dataSource.getConnection();
          java.sql.Statement statement = connection.createStatement()) {
        statement.execute("CHECKPOINT SYNC");
      }
    }
  }
}
