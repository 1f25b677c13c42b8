package org.archivar.core.query;

import org.archivar.core.model.Configuration;

/** Read access to the archives of this node, for exports and for the requests of other nodes. */
public interface Histories {
  Configuration configuration();

  /** Returns the plant as it is now, with every due tick taken. */
  PlantSnapshot snapshot();

  /**
   * Returns the archive's history. Its figures are first brought up to date, unless that takes
   * long.
   */
  History history(String archive);
}
