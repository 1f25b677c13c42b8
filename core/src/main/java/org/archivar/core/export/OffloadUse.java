package org.archivar.core.export;

/** Whether, and how, expired cycles may be offloaded in an export format. */
public enum OffloadUse {
  /** A file for each cycle, which imports back to exactly the same samples. */
  EXACT,
  /** As {@link #EXACT}, but in the folders and with the receipts of a Parquet lake. */
  LAKE,
  /** A file for each cycle, but only if the configuration accepts that something is lost. */
  WITH_LOSS,
  /** The format is not offered for offloading. */
  NONE;

  /** Whether a file with the default options imports back to exactly the same samples. */
  public boolean isExact() {
    return this == EXACT || this == LAKE;
  }
}
