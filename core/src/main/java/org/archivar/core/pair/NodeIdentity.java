package org.archivar.core.pair;

import org.archivar.core.sample.Status;

/** Which node of the pair one is. Where both have filled a time, the first one's samples count. */
public enum NodeIdentity {
  FIRST,
  SECOND;

  NodeIdentity other() {
    return this == FIRST ? SECOND : FIRST;
  }

  /** The status bit of what it records without leading. */
  long mark() {
    return Long.lowestOneBit(Status.NOT_LED) << (this == FIRST ? 0 : 1);
  }
}
