package org.archivar.core.catalogue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.archivar.core.backup.Backup;
import org.archivar.core.pair.NodeIdentity;

/**
 * The database that holds configuration, users, run state, jobs, events and the audit trail. Every
 * read and write fails with a {@link org.archivar.core.base.Refusal} while the database is away.
 */
public interface Catalogue {
  /** This server's name in a pair; empty for a single server. */
  String node();

  /** Whether another node of a pair writes to this catalogue too. */
  default boolean isShared() {
    return !node().isEmpty();
  }

  /**
   * From now on the other node of a pair writes here too.
   *
   * @param tellPartner has that node read the changes; see {@link #awaitPartner}
   */
  void share(String node, NodeIdentity identity, Runnable tellPartner);

  /** Whether the database runs in this process, and so cannot go away by itself. */
  boolean isEmbedded();

  /** Whether the last probe failed. Requests are then refused at once instead of each waiting. */
  boolean isAway();

  /** Asks the database whether it is there, and returns the reason if it is not. */
  Optional<String> probe();

  /**
   * Makes the change in one transaction, and returns when it is durable.
   *
   * @param changed what the other node of a pair must read again afterwards
   */
  void write(Consumer<Transaction> change, SharedState... changed);

  /**
   * Returns when the other node of a pair has read what this thread has written, or is found to be
   * away. Call it without holding a lock, since that node may call back.
   */
  void awaitPartner();

  <T> List<T> all(Class<T> type);

  <T> Optional<T> find(Class<T> type, Object key);

  /** Up to {@code limit} rows of a log with ids below {@code before}, newest first. */
  <T> List<T> newest(Class<T> type, long before, int limit);

  /** How often each part of a shared catalogue has been changed. */
  Map<SharedState, Long> revisions();

  /** Up to {@code limit} audit entries with ids above the given one, oldest first. */
  List<AuditEntry> auditAfter(long id, int limit);

  /**
   * Up to {@code limit} audit entries whose state before or after contains the text, oldest first.
   */
  List<AuditEntry> auditContaining(String action, String subject, String text, int limit);

  /** This node's newest job of that kind on the archive. */
  Optional<Job> latestJob(String kind, String archive);

  /** This node's jobs that write a file of that name, in any case of letters. */
  List<Job> jobsWriting(String file);

  /** How many jobs this node has in each state; states without a job are left out. */
  Map<Job.State, Long> jobCounts();

  /** The least event id above the given one that the other node of a pair will not take. */
  long nextEventId(long after);

  /** Adds the catalogue to a backup as an embedded database, which restores without PostgreSQL. */
  void backUp(Backup backup) throws IOException;
}
