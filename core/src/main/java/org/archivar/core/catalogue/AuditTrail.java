package org.archivar.core.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import org.archivar.core.audit.AuditChain;
import org.archivar.core.base.time.TimeSource;
import org.jspecify.annotations.Nullable;

/**
 * Writes and checks the audit trail: who changed what, in rows that are chained by their hashes.
 */
public final class AuditTrail {
  /** Rows are checked a few at a time, since one row may hold a large correction. */
  private static final int ROWS_AT_ONCE = 50;

  private final Catalogue catalogue;
  private final TimeSource time;

  public AuditTrail(Catalogue catalogue, TimeSource time) {
    this.catalogue = catalogue;
    this.time = time;
  }

  /** An entry with the present time, to be appended. The states are null where there is none. */
  public AuditEntry entry(
      String actor,
      String action,
      String subject,
      @Nullable JsonNode before,
      @Nullable JsonNode after) {
    return new AuditEntry(time.now(), actor, action, subject, before, after);
  }

  /**
   * Appends an entry that has only a text as its state afterwards, and returns when it is durable.
   */
  public void record(String actor, String action, String subject, @Nullable String detail) {
    record(entry(actor, action, subject, null, TextNode.valueOf(detail)));
  }

  /** Appends the entry, and returns when it is durable. */
  public void record(AuditEntry entry) {
    catalogue.write(transaction -> append(transaction, List.of(entry)));
  }

  /** Appends the entries within the transaction of the change that they describe. */
  public void append(Transaction transaction, List<AuditEntry> entries) {
    AuditEntry previous = transaction.lastAuditEntry().orElse(null);
    for (AuditEntry entry : entries) {
      entry.chainTo(previous);
      transaction.insert(entry);
      previous = entry;
    }
  }

  /** Checks every row against the hash of the row before it. */
  public AuditChain verify() {
    AuditChain chain = new AuditChain();
    List<AuditEntry> rows = catalogue.auditAfter(0, ROWS_AT_ONCE);
    while (!rows.isEmpty()) {
      rows.forEach(entry -> chain.check(entry.row(), entry.hash()));
      rows = catalogue.auditAfter(rows.get(rows.size() - 1).id(), ROWS_AT_ONCE);
    }
    return chain;
  }
}
