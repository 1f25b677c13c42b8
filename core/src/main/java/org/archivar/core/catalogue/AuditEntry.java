package org.archivar.core.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import org.archivar.core.audit.AuditChain;
import org.jspecify.annotations.Nullable;

/**
 * A row of the audit trail. Its hash covers the row and the hash before, so no row can change
 * unseen.
 */
public class AuditEntry {
  private long id;
  private long done;
  private String actor;
  private String act;
  private String subject;
  private @Nullable String reason;
  private @Nullable String oldState;
  private @Nullable String newState;
  private String hash = "";

  @SuppressWarnings("NullAway.Init") // JPA fills the fields.
  protected AuditEntry() {}

  /** The states are JSON; null where there is none. */
  AuditEntry(
      long time,
      String actor,
      String action,
      String subject,
      @Nullable JsonNode before,
      @Nullable JsonNode after) {
    this.done = time;
    this.actor = StorableText.of(actor);
    this.act = action;
    this.subject = StorableText.of(subject);
    this.oldState = before == null ? null : before.toString();
    this.newState = after == null ? null : after.toString();
  }

  /** Gives the entry its number and hash as the row after {@code previous}. */
  void chainTo(@Nullable AuditEntry previous) {
    id = previous == null ? 1 : previous.id + 1;
    hash = row().hashAfter(previous == null ? "" : previous.hash);
  }

  public AuditEntry because(String why) {
    reason = StorableText.of(why);
    return this;
  }

  public AuditChain.Row row() {
    return new AuditChain.Row(id, done, actor, act, subject, reason, oldState, newState);
  }

  public @Nullable String reason() {
    return reason;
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
