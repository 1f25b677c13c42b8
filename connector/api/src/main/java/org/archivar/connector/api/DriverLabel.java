package org.archivar.connector.api;

/** What the console calls a driver, an option or a choice, in each of its languages. */
public record DriverLabel(String english, String german) {
  /** A label that is the same in both languages. */
  public static DriverLabel of(String both) {
    return new DriverLabel(both, both);
  }
}
