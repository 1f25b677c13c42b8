package org.archivar.core.catalogue;

/** The latest due time of a saved export that has been started or given up. */
public class ScheduleMark {
  private String name;
  private long handled;

  @SuppressWarnings("NullAway.Init") // JPA fills the fields.
  protected ScheduleMark() {}

  public ScheduleMark(String name, long handled) {
    this.name = name;
    this.handled = handled;
  }

  public String name() {
    return name;
  }

  public long handled() {
    return handled;
  }
}
