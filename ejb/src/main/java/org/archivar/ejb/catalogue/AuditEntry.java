package org.archivar.ejb.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row of the audit trail. Its hash covers the row and the hash before, so no row can change
 * unseen.
 */
@Entity
@Table(name = "archivar_audit")
public class AuditEntry {
  @Id private long id;
  private long done;
  private String actor;
  private String act;
  private String subject;
  private @Nullable String reason;
  private @Nullable String oldState;
  private @Nullable String newState;
  private String hash = "";

  protected AuditEntry() {}

  /** The states are JSON; null where there is none. */
  public AuditEntry(
      String actor,
      String action,
      String subject,
      @Nullable JsonNode before,
      @Nullable JsonNode after) {
    this.done = System.currentTimeMillis();
    this.actor = actor;
    this.act = action;
    this.subject = subject;
    this.oldState = before == null ? null : before.toString();
    this.newState = after == null ? null : after.toString();
  }

  /** Appends to the trail, within the transaction of the change itself. */
  public static void append(EntityManager manager, List<AuditEntry> entries) {
    List<AuditEntry> last =
        manager
            .createQuery("select e from AuditEntry e order by e.id desc", AuditEntry.class)
            .setMaxResults(1)
            .getResultList();
    long id = last.isEmpty() ? 0 : last.get(0).id;
    String hash = last.isEmpty() ? "" : last.get(0).hash;
    for (AuditEntry entry : entries) {
      entry.id = ++id;
      hash = entry.hashAfter(hash);
      entry.hash = hash;
      manager.persist(entry);
    }
  }

  public void append(EntityManager manager) {
    append(manager, List.of(this));
  }

  /**
   * SHA-256 of each field as its length in bytes, a colon and its UTF-8; a missing one is a dash.
   */
  public String hashAfter(String previous) {
    return Sha256.hex(
        Stream.of(
                previous,
                Long.toString(id),
                Long.toString(done),
                actor,
                act,
                subject,
                reason,
                oldState,
                newState)
            .map(field -> field == null ? "-" : field.getBytes(UTF_8).length + ":" + field)
            .collect(Collectors.joining()));
  }

  public long id() {
    return id;
  }

  public long time() {
    return done;
  }

  public String actor() {
    return actor;
  }

  public String action() {
    return act;
  }

  public String subject() {
    return subject;
  }

  public @Nullable String before() {
    return oldState;
  }

  public @Nullable String after() {
    return newState;
  }

  public String hash() {
    return hash;
  }
}
