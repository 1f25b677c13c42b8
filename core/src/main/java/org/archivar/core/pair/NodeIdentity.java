package org.archivar.core.pair;

import org.archivar.core.sample.Status;

/**
 * Tells the two nodes of a pair apart. Where both have filled a time, the first node's samples
 * count.
 */
public enum NodeIdentity {
  FIRST,
  SECOND;

  NodeIdentity other() {
    return this == FIRST ? SECOND : FIRST;
  }

  /** The status bit of the samples that this node records without leading. */
  long mark() {
    return Long.lowestOneBit(Status.NOT_LED) << (this == FIRST ? 0 : 1);
  }
}
