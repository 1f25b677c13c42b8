package org.archivar.core.offload;

import java.io.IOException;

/** One cycle must not be copied as it is, while its target works. The message names the cure. */
public final class CopyWithheld extends IOException {
  private static final long serialVersionUID = 1L;

  public CopyWithheld(String message) {
    super(message);
  }
}
