package org.archivar.core.offload;

import java.io.IOException;

/** The target works, but one cycle must not be copied as it is. The message names the remedy. */
public final class CopyWithheld extends IOException {
  private static final long serialVersionUID = 1L;

  public CopyWithheld(String message) {
    super(message);
  }
}
