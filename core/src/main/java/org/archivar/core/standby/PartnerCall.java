package org.archivar.core.standby;

/** What one node of a pair asks of the other. The names travel between the nodes. */
public enum PartnerCall {
  /** See {@link org.archivar.core.pair.Pair#receive}. */
  LETTER(3_000),
  /** The catalogue has changed. */
  FOLLOW(10_000),
  COMMAND(30_000),
  PURGE(3_600_000);

  private final int timeout;

  PartnerCall(int timeout) {
    this.timeout = timeout;
  }

  /** How many milliseconds the answer to a call of this size may take. */
  public int timeout(int bytes) {
    return timeout + bytes / 100;
  }
}
