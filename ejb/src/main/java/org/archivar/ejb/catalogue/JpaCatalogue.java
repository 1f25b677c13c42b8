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
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.ZipInputStream;
import javax.sql.DataSource;
import org.archivar.core.backup.Backup;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Job;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.catalogue.Transaction;
import org.archivar.core.pair.NodeIdentity;
import org.archivar.core.sql.H2Commits;
import org.archivar.core.store.disk.LocalDisk;
import org.jspecify.annotations.Nullable;

/**
 * The catalogue on JPA. Writes are few, so they go one at a time, and are durable on return. No
 * read or write is part of the caller's transaction.
 */
@Transactional(Transactional.TxType.NOT_SUPPORTED)
@ApplicationScoped
public class JpaCatalogue implements Catalogue {
  private static final String IN_BACKUP = "catalogue/archivar.mv.db";

  @PersistenceUnit(unitName = "catalogue")
  private EntityManagerFactory entities;

  private volatile @Nullable CatalogueDatabase database;
  private volatile boolean away;
  private volatile @Nullable PairWrites pairWrites;

  /** Finds the database and brings its schema up to date. Call it before anything else. */
  public void open(Path data) throws IOException, SQLException {
    database = CatalogueDatabase.open(data, urlOfEntities());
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

  @Override
  public void share(String node, NodeIdentity identity, Runnable tellPartner) {
    pairWrites = new PairWrites(node, identity, tellPartner);
  }

  @Override
  public String node() {
    PairWrites shared = pairWrites;
    return shared == null ? "" : shared.node();
  }

  @Override
  public long nextEventId(long after) {
    PairWrites shared = pairWrites;
    // The first node of a pair takes the odd ids, and the second the even ones.
    boolean taken = shared != null && (after % 2 == 0) != (shared.identity() == NodeIdentity.FIRST);
    return after + (taken ? 2 : 1);
  }

  @Override
  public void awaitPartner() {
    PairWrites shared = pairWrites;
    if (shared != null) {
      shared.awaitPartner();
    }
  }

  public DataSource dataSource() {
    return requireNonNull(database).source();
  }

  @Override
  public boolean isEmbedded() {
    return requireNonNull(database).embedded();
  }

  @Override
  public boolean isAway() {
    return away;
  }

  @Override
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

  private void requireAvailable() {
    if (away) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE,
          "the catalogue database does not answer; recording goes on, so repeat the request when it"
              + " is back");
    }
  }

  private void requireAvailableAfterFailure() {
    if (!isEmbedded() && probe().isPresent()) {
      requireAvailable();
    }
  }

  private <T> T read(Function<JpaTransaction, T> query) {
    requireAvailable();
    try (EntityManager manager = entities.createEntityManager()) {
      return query.apply(new JpaTransaction(manager, node()));
    } catch (RuntimeException e) {
      requireAvailableAfterFailure();
      throw e;
    }
  }

  @Override
  public <T> List<T> all(Class<T> type) {
    return read(rows -> rows.all(type));
  }

  @Override
  public <T> Optional<T> find(Class<T> type, Object key) {
    return read(rows -> rows.find(type, key));
  }

  @Override
  public <T> List<T> newest(Class<T> type, long before, int limit) {
    return read(rows -> rows.newest(type, before, limit));
  }

  @Override
  public Map<SharedState, Long> revisions() {
    return read(rows -> PairWrites.revisions(rows.manager()));
  }

  @Override
  public List<AuditEntry> auditAfter(long id, int limit) {
    return read(rows -> rows.auditAfter(id, limit));
  }

  @Override
  public List<AuditEntry> auditContaining(String action, String subject, String text, int limit) {
    return read(rows -> rows.auditContaining(action, subject, text, limit));
  }

  @Override
  public Optional<Job> latestJob(String kind, String archive) {
    return read(rows -> rows.latestJob(kind, archive));
  }

  @Override
  public List<Job> jobsWriting(String file) {
    return read(rows -> rows.jobsWriting(file));
  }

  @Override
  public Map<Job.State, Long> jobCounts() {
    return read(JpaTransaction::jobCounts);
  }

  @Override
  public synchronized void write(Consumer<Transaction> change, SharedState... changed) {
    requireAvailable();
    PairWrites shared = pairWrites;
    try (EntityManager manager = entities.createEntityManager()) {
      EntityTransaction transaction = manager.getTransaction();
      transaction.begin();
      try {
        if (shared != null) {
          shared.begin(manager, changed);
        }
        change.accept(new JpaTransaction(manager, node()));
        transaction.commit();
        if (shared != null && changed.length > 0) {
          shared.noteChange();
        }
      } finally {
        if (transaction.isActive()) {
          transaction.rollback();
        }
      }
      syncEmbedded();
    } catch (Refusal refusal) {
      throw refusal;
    } catch (RuntimeException | SQLException e) {
      // EclipseLink lets exceptions of its own through.
      requireAvailableAfterFailure();
      System.getLogger(JpaCatalogue.class.getName())
          .log(Level.ERROR, "The catalogue cannot be written", e);
      throw new Refusal(
          Refusal.Reason.STORAGE,
          "the catalogue database cannot be written; check its disk, and see the server's log");
    }
  }

  @Override
  public void backUp(Backup backup) throws IOException {
    requireAvailable();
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
      requireAvailableAfterFailure();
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

  private void syncEmbedded() throws SQLException {
    if (isEmbedded()) {
      try (java.sql.Connection connection = dataSource().getConnection()) {
        H2Commits.sync(connection);
      }
    }
  }
}
