package org.archivar.connector.driver;

import org.archivar.connector.api.PlcException;

/**
 * An address, a value, a declaration or received bytes are not valid. The message is written for
 * the user.
 */
public final class InvalidDataException extends Exception {
  private static final long serialVersionUID = 1L;

  public InvalidDataException(String cause) {
    super(cause, null, false, false);
  }

  public static void unless(boolean fits, String cause) throws InvalidDataException {
    if (!fits) {
      throw new InvalidDataException(cause);
    }
  }

  public String cause() {
    return String.valueOf(getMessage());
  }

  public PlcException rejected() {
    return new PlcException(PlcException.Reason.REJECTED, cause());
  }
}
