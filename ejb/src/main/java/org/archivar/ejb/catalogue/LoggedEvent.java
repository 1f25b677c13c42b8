package org.archivar.ejb.catalogue;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.archivar.core.base.Events;

/** A row of the event log. */
@Entity
@Table(name = "archivar_event")
public class LoggedEvent {
  @Id private long id;
  private long raised;

  @Enumerated(EnumType.STRING)
  private Events.Severity severity;

  private String kind;
  private String origin;
  private String message;

  protected LoggedEvent() {}

  LoggedEvent(
      long id, long time, Events.Severity severity, String kind, String source, String message) {
    this.id = id;
    this.raised = time;
    this.severity = severity;
    this.kind = kind;
    this.origin = Texts.storable(source);
    this.message = message;
  }

  public long id() {
    return id;
  }

  public long time() {
    return raised;
  }

  public Events.Severity severity() {
    return severity;
  }

  public String kind() {
    return kind;
  }

  public String source() {
    return origin;
  }

  public String message() {
    return message;
  }
}
