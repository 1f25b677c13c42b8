package org.archivar.core.model;

import org.jspecify.annotations.Nullable;

/** The variables by which a plant controls an archive, and names its lots. */
public record Controls(
    @Nullable Variable run,
    @Nullable Variable rollover,
    @Nullable Variable clear,
    @Nullable Variable lot,
    boolean lotOnChange) {
  public boolean any() {
    return run != null || rollover != null || clear != null || lot != null;
  }
}
