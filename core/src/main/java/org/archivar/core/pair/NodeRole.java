package org.archivar.core.pair;

import java.util.Locale;

/** What a node of a pair is doing. */
public enum NodeRole {
  /** Holds the lease. Its samples are the record, and it alone acts on the plant. */
  LEADER,

  /** Records into the archives because nobody is known to lead, and does not act on the plant. */
  STAND_IN,

  /** Records into its reserve. */
  STANDBY;

  /** Whether the node records into the archives themselves. */
  public boolean isActive() {
    return this != STANDBY;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
