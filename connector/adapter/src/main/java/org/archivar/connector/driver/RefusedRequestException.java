package org.archivar.connector.driver;

import org.archivar.connector.api.PlcException;

/** The PLC has refused a request for its memory. */
public final class RefusedRequestException extends Exception {
  private static final long serialVersionUID = 1L;

  /** What the answer says about the addresses. */
  public enum Kind {
    /** At least one of the addresses does not exist. */
    NO_SUCH_ADDRESS,
    /** The PLC is busy, which says nothing about the addresses. */
    BUSY,
    /** The PLC does not offer this kind of request. */
    UNSUPPORTED,
    /** The addresses may be wrong, or too many. */
    OTHER
  }

  private final Kind kind;

  public RefusedRequestException(Kind kind, String cause) {
    super(cause, null, false, false);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  public String cause() {
    return String.valueOf(getMessage());
  }

  public PlcException rejected() {
    return new PlcException(PlcException.Reason.REJECTED, cause());
  }
}
