package org.archivar.ejb.pair;

/** What one node asks of the other. */
public enum Call {
  /** See {@link org.archivar.core.pair.Pair#receive}. */
  LETTER(3_000),

  /** The catalogue has changed. */
  FOLLOW(10_000),

  COMMAND(30_000),
  PURGE(3_600_000);

  private final int patience;

  Call(int patience) {
    this.patience = patience;
  }

  /** How many milliseconds the answer may take. */
  int patience(int bytes) {
    return patience + bytes / 100;
  }
}
