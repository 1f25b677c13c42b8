package org.archivar.core.importing;

import org.jspecify.annotations.Nullable;

/**
 * Counts which of two forms the cells of a file show: the usual form, such as a decimal point, or
 * the alternative, such as a decimal comma.
 */
final class FormatEvidence {
  private long usual;
  private long alternative;
  private @Nullable String firstAmbiguous;

  void count(boolean forAlternative) {
    if (forAlternative) {
      alternative++;
    } else {
      usual++;
    }
  }

  /** Notes a cell that reads differently in the two forms. */
  void addAmbiguous(String cell) {
    if (firstAmbiguous == null) {
      firstAmbiguous = cell;
    }
  }

  void add(FormatEvidence more) {
    usual += more.usual;
    alternative += more.alternative;
    firstAmbiguous = firstAmbiguous == null ? more.firstAmbiguous : firstAmbiguous;
  }

  boolean favoursAlternative() {
    return alternative > usual;
  }

  boolean isDivided() {
    return usual > 0 && alternative > 0;
  }

  /**
   * Returns a cell that can be read in both forms, unless the other cells all show the same form.
   */
  @Nullable String ambiguousCell() {
    return (usual > 0) == (alternative > 0) ? firstAmbiguous : null;
  }
}
