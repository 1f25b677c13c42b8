package org.archivar.ejb.catalogue;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceUnit;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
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
import org.archivar.core.backup.Backup;
import org.archivar.core.base.Refusal;
import org.archivar.core.pair.NodeIdentity;
import org.archivar.core.store.disk.LocalDisk;
import org.jspecify.annotations.Nullable;

/**
 * Transactions on the database. Writes are few, so they go one at a time, and are durable on
 * return. None is part of the caller's transaction.
 */
@Transactional(Transactional.TxType.NOT_SUPPORTED)
@ApplicationScoped
public class Catalogue {
  private static final String IN_BACKUP = "catalogue/archivar.mv.db";

  @PersistenceUnit(unitName = "catalogue")
  private EntityManagerFactory entities;

  private volatile @Nullable Whereabouts whereabouts;
  private volatile boolean away;
  private volatile @Nullable Sharing sharing;

  /** Finds the database and brings its schema up to date. Call it before anything else. */
  public void open(Path data) throws IOException, SQLException {
    whereabouts = Whereabouts.settle(data, urlOfEntities());
  }

  private String urlOfEntities() throws SQLException {
    try (EntityManager manager = entities.createEntityManager()) {
      manager.getTransaction().begin();
      try {
        return manager.unwrap(java.sql.Connection.class).getMetaData().getURL();
      } finally {
        manager.getTransaction().rollback();
      }
    }
  }

  /** From now on another node writes here too. */
  public void share(Sharing with) {
    sharing = with;
  }

  /** This server's name in a pair; empty for a single one. */
  public String node() {
    Sharing shared = sharing;
    return shared == null ? "" : shared.node();
  }

  /** The least id above the given one that the other node of a pair will not take. */
  long ownIdAfter(long id) {
    Sharing shared = sharing;
    boolean taken = shared != null && (id % 2 == 0) != (shared.seat() == NodeIdentity.FIRST);
    return taken ? id + 2 : id + 1;
  }

  /**
   * Returns when the other node of a pair has followed the changes so far, or is found to be away.
   */
  public void announce() {
    Sharing shared = sharing;
    if (shared != null) {
      shared.announce();
    }
  }

  public DataSource dataSource() {
    return requireNonNull(whereabouts).source();
  }

  public boolean isEmbedded() {
    return requireNonNull(whereabouts).embedded();
  }

  /** While it is, requests are refused at once instead of each waiting for the database. */
  public boolean isAway() {
    return away;
  }

  /** Asks the database whether it is there. Returns why not. */
  public Optional<String> probe() {
    try (java.sql.Connection connection = dataSource().getConnection();
        java.sql.Statement statement = connection.createStatement()) {
      statement.execute("SELECT 1");
      away = false;
      return Optional.empty();
    } catch (SQLException e) {
      away = true;
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private void requireThere() {
    if (away) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE,
          "the catalogue database does not answer; recording goes on, so repeat the request when it"
              + " is back");
    }
  }

  private void requireThereAfterFailure() {
    if (!isEmbedded() && probe().isPresent()) {
      requireThere();
    }
  }

  public <T> T read(Function<EntityManager, T> query) {
    requireThere();
    try (EntityManager manager = entities.createEntityManager()) {
      return query.apply(manager);
    } catch (RuntimeException e) {
      requireThereAfterFailure();
      throw e;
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
    return read(
        manager ->
            Optional.ofNullable(
                manager.find(type, key instanceof String text ? Texts.storable(text) : key)));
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

  /** The topics are those that it changes. */
  public synchronized void write(Consumer<EntityManager> change, Topic... topics) {
    requireThere();
    Sharing shared = sharing;
    try (EntityManager manager = entities.createEntityManager()) {
      EntityTransaction transaction = manager.getTransaction();
      transaction.begin();
      try {
        if (shared != null) {
          shared.begin(manager, topics);
        }
        change.accept(manager);
        transaction.commit();
        if (shared != null && topics.length > 0) {
          shared.changed();
        }
      } finally {
        if (transaction.isActive()) {
          transaction.rollback();
        }
      }
      settle();
    } catch (Refusal refusal) {
      throw refusal;
    } catch (RuntimeException | SQLException e) {
      // EclipseLink lets exceptions of its own through.
      requireThereAfterFailure();
      System.getLogger(Catalogue.class.getName())
          .log(Level.ERROR, "The catalogue cannot be written", e);
      throw new Refusal(
          Refusal.Reason.STORAGE,
          "the catalogue database cannot be written; check its disk, and see the server's log");
    }
  }

  /**
   * Adds the catalogue to a backup, always as an embedded database, so that a backup restores
   * without PostgreSQL.
   */
  public void backUp(Backup backup) throws IOException {
    requireThere();
    if (isEmbedded()) {
      backUpEmbedded(backup);
      return;
    }
    Path folder = Files.createTempDirectory("archivar-catalogue");
    try {
      DataSource copy = Schema.create(folder.resolve("archivar"));
      Schema.copy(dataSource(), copy, copy);
      try (InputStream file = Files.newInputStream(folder.resolve("archivar.mv.db"))) {
        backup.add(IN_BACKUP, file);
      }
    } catch (SQLException e) {
      requireThereAfterFailure();
      throw new IOException("the catalogue cannot be copied", e);
    } finally {
      LocalDisk.deleteTree(folder);
    }
  }

  private void backUpEmbedded(Backup backup) throws IOException {
    Path copy = Files.createTempFile("archivar-catalogue", ".zip");
    try {
      try (java.sql.Connection connection = dataSource().getConnection();
          java.sql.PreparedStatement statement = connection.prepareStatement("BACKUP TO ?")) {
        statement.setString(1, copy.toString());
        statement.execute();
      }
      try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(copy))) {
        zip.getNextEntry();
        backup.add(IN_BACKUP, zip);
      }
    } catch (SQLException e) {
      throw new IOException("the catalogue cannot be copied", e);
    } finally {
      Files.delete(copy);
    }
  }

  private void settle() throws SQLException {
    if (isEmbedded()) {
      try (java.sql.Connection connection = dataSource().getConnection()) {
        H2.settle(connection);
      }
    }
  }
}
