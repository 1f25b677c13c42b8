package org.archivar.core.sample;

import org.jspecify.annotations.Nullable;

/** One value: the bits that {@link DataType} describes, or the text of a string. */
public record Value(long bits, @Nullable String text) {
  public static Value of(long bits) {
    return new Value(bits, null);
  }

  public static Value of(String text) {
    return new Value(0, text);
  }
}
