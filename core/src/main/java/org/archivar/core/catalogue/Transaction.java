package org.archivar.core.catalogue;

import java.util.List;
import java.util.Optional;

/** One write to the {@link Catalogue}. Changes to rows that it has read are saved with it. */
public interface Transaction {
  <T> List<T> all(Class<T> type);

  <T> Optional<T> find(Class<T> type, Object key);

  /** Adds a row whose key is new. */
  void insert(Object row);

  /** Adds the row, or replaces the row with its key. */
  void save(Object row);

  /** Removes a row that this transaction has read. */
  void remove(Object row);

  /** The revision of a part of a shared catalogue, with this transaction's own change counted. */
  long revision(SharedState part);

  Optional<AuditEntry> lastAuditEntry();

  void removeEventsUpTo(long id);

  /** This node's completed jobs of that kind on the archive, newest first. */
  List<Job> completedJobs(String kind, String archive);
}
