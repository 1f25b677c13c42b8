package org.archivar.core.base.bytes;

/** Stored bytes that are not what was written. */
public final class CorruptData extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CorruptData(String message) {
    super(message, null, false, false);
  }

  public static void unless(boolean sound, String otherwise) {
    if (!sound) {
      throw new CorruptData(otherwise);
    }
  }
}
