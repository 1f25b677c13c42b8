package org.archivar.core.aggregate;

/** A constant that a stored digest names by one bit of a mask. */
interface StoredCode {
  /**
   * The number of the bit, from 0 to 63. Files have it, so it never changes and is never reused.
   */
  int code();
}
