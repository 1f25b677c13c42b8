package org.archivar.core.store;

import java.io.IOException;

/** A tier, or the target of a copy, cannot be reached. The message is written for the user. */
public final class TierUnreachable extends IOException {
  private static final long serialVersionUID = 1L;

  public TierUnreachable(String message, Throwable cause) {
    super(message, cause);
  }
}
