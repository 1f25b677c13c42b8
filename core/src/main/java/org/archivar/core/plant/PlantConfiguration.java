package org.archivar.core.plant;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.AuditTrail;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.ConnectionState;
import org.archivar.core.catalogue.InternalValue;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.catalogue.StoredConfiguration;
import org.archivar.core.catalogue.Transaction;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.engine.Historian;
import org.archivar.core.plc.Plcs;
import org.archivar.core.recording.ArchiveState;
import org.jspecify.annotations.Nullable;

/**
 * The configuration document: saves each edit in the catalogue with its audit, and applies it to
 * the plant.
 */
public final class PlantConfiguration {
  /** Makes the next document from the present one. In a pair it may be run more than once. */
  @FunctionalInterface
  public interface Edit {
    ConfigDocument apply(ConfigDocument document, DriverRules rules);
  }

  /** Work during which the configuration must not change. */
  @FunctionalInterface
  public interface Frozen {
    void run() throws IOException;
  }

  private static final class OvertakenByPartner extends Refusal {
    private static final long serialVersionUID = 1L;

    OvertakenByPartner() {
      super(Reason.CONFLICT, "the other node has just changed the configuration");
    }
  }

  private final Plant plant;
  private final Catalogue catalogue;
  private final AuditTrail audit;
  private final Plcs plcs;
  private final ArchiveRuns runs;
  private final ConnectionControl connections;
  private final ReentrantLock editLock = new ReentrantLock();
  private volatile ConfigDocument document = ConfigDocument.initial(ZoneId.systemDefault());

  /** How often a pair has changed the document; always 0 on a single server. */
  private volatile long revision;

  public PlantConfiguration(
      Plant plant,
      Catalogue catalogue,
      AuditTrail audit,
      Plcs plcs,
      ArchiveRuns runs,
      ConnectionControl connections) {
    this.plant = plant;
    this.catalogue = catalogue;
    this.audit = audit;
    this.plcs = plcs;
    this.runs = runs;
    this.connections = connections;
  }

  /** Reads the saved document. A new catalogue gets an empty one. */
  public void load() {
    catalogue.write(
        transaction -> {
          transaction
              .find(StoredConfiguration.class, StoredConfiguration.ID)
              .ifPresentOrElse(
                  row -> document = row.document(),
                  () -> transaction.insert(new StoredConfiguration(document)));
          revision = revisionIn(transaction);
        });
  }

  public ConfigDocument document() {
    return document;
  }

  /** Makes the edit, all or nothing, and returns what it changes. A dry run only tells that. */
  public List<ConfigDocument.Change> edit(String actor, Edit edit, boolean dryRun) {
    editLock.lock();
    try {
      while (true) {
        followPartner();
        ConfigDocument before = document;
        ConfigDocument next = plcs.withRules(rules -> edit.apply(before, rules));
        List<ConfigDocument.Change> changes = next.changesSince(before);
        try {
          if (!dryRun && !changes.isEmpty()) {
            apply(actor, next, () -> save(actor, next, changes));
          }
          return changes;
        } catch (OvertakenByPartner e) {
          // The edit is made again, to what the other node has saved.
        }
      }
    } catch (IOException e) {
      throw new Refusal(
          e instanceof FileSystemException ? Refusal.Reason.INVALID : Refusal.Reason.STORAGE,
          "the folder of an archive cannot be used: "
              + e.getMessage()
              + (e instanceof AccessDeniedException ? ": no permission" : ""));
    } finally {
      editLock.unlock();
    }
  }

  /**
   * Takes over a document that the other node of a pair has saved. Returns false if that must wait,
   * as during a backup.
   */
  public boolean followPartner() throws IOException {
    if (savedRevision() == revision) {
      return true;
    }
    if (!editLock.tryLock()) {
      return false;
    }
    try {
      long latest = savedRevision();
      if (latest != revision) {
        ConfigDocument next =
            catalogue
                .find(StoredConfiguration.class, StoredConfiguration.ID)
                .orElseThrow()
                .document();
        apply(null, next, () -> publish(next, latest));
      }
      return true;
    } finally {
      editLock.unlock();
    }
  }

  /** Runs the work while no edit can be made. Archives can still be started and stopped. */
  public void whileFrozen(Frozen work) throws IOException {
    editLock.lock();
    try {
      work.run();
    } finally {
      editLock.unlock();
    }
  }

  /** The actor is null where the other node of a pair has made the change, and audited it. */
  private void apply(@Nullable String actor, ConfigDocument next, Runnable commit)
      throws IOException {
    Closeable removedArchives;
    synchronized (plant.changeLock()) {
      Historian historian = plant.historian();
      List<ArchiveState> before = historian.archives().states();
      removedArchives = historian.configurator().apply(next.configuration(), commit);
      if (actor != null) {
        runs.auditConfiguration(actor, before);
      }
      connections.refresh();
      runs.save();
    }
    // Outside the change lock, since closing an archive may wait for a long merge.
    removedArchives.close();
  }

  private void save(String actor, ConfigDocument next, List<ConfigDocument.Change> changes) {
    long nextRevision = catalogue.isShared() ? revision + 1 : 0;
    catalogue.write(
        transaction -> {
          if (revisionIn(transaction) != nextRevision) {
            throw new OvertakenByPartner();
          }
          transaction.save(new StoredConfiguration(next));
          InternalValue.adapt(transaction, next.configuration());
          ConnectionState.adapt(transaction, next.configuration());
          audit.append(
              transaction, changes.stream().map(change -> entryOf(actor, change)).toList());
        },
        SharedState.CONFIGURATION);
    publish(next, nextRevision);
  }

  private AuditEntry entryOf(String actor, ConfigDocument.Change change) {
    return audit.entry(
        actor,
        change.kind() + "-" + change.action(),
        change.name(),
        change.before(),
        change.after());
  }

  private void publish(ConfigDocument next, long itsRevision) {
    document = next;
    revision = itsRevision;
  }

  private long revisionIn(Transaction transaction) {
    return catalogue.isShared() ? transaction.revision(SharedState.CONFIGURATION) : 0;
  }

  private long savedRevision() {
    return catalogue.isShared()
        ? requireNonNull(catalogue.revisions().get(SharedState.CONFIGURATION))
        : 0;
  }
}
