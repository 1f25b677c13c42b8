package org.archivar.core.offload;

import java.io.IOException;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;

/** A place that gets copies of an archive's closed cycles. */
public interface CopyTarget {
  /** Fails if it is away, or belongs to an archive of another identity. */
  void check(String identity) throws IOException;

  /** Whether it says that it has this version of the cycle. */
  boolean holds(ClosedCycle cycle) throws IOException;

  /** As {@link #holds}, and all of the copy has just been read and found sound. */
  boolean isIntact(ClosedCycle cycle, ArchiveStore from) throws IOException;

  /**
   * Puts the cycle, whose file is sound, in place of any earlier version. One that has other
   * samples is kept, or else the cycle is {@link CopyWithheld}. Returns when the copy is durable
   * and has been read back and compared.
   */
  void write(ClosedCycle cycle, ArchiveStore from) throws IOException;
}
