package org.archivar.connector.api;

/** A request that the adapter or the PLC did not carry out. The message is written for the user. */
public final class PlcException extends Exception {
  private static final long serialVersionUID = 1L;

  /** Why. */
  public enum Reason {
    /** The connection is not writable. */
    READ_ONLY,
    /** The PLC said no. */
    REJECTED,
    /** The PLC did not answer in time. A write may still have happened. */
    TIMEOUT,
    /** There is no session with the PLC. */
    UNREACHABLE
  }

  private final Reason reason;

  public PlcException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
