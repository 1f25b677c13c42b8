package org.archivar.core.catalogue;

import org.jspecify.annotations.Nullable;

/** PostgreSQL refuses NUL in a text column, so free text gets the symbol for NUL instead. */
public final class StorableText {
  private StorableText() {}

  public static String of(String text) {
    return text.replace('\0', '␀');
  }

  public static @Nullable String ofNullable(@Nullable String text) {
    return text == null ? null : of(text);
  }
}
