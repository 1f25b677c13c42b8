package org.archivar.core.catalogue;

import org.archivar.core.base.Events;

/** A row of the event log. */
public class LoggedEvent {
  private long id;
  private long raised;

  private Events.Severity severity;

  private String kind;
  private String origin;
  private String message;

  @SuppressWarnings("NullAway.Init") // JPA fills the fields.
  protected LoggedEvent() {}

  LoggedEvent(
      long id, long time, Events.Severity severity, String kind, String source, String message) {
    this.id = id;
    this.raised = time;
    this.severity = severity;
    this.kind = kind;
    this.origin = StorableText.of(source);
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
