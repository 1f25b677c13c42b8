package org.archivar.core.offload;

import java.io.IOException;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;

/** A place that gets copies of an archive's closed cycles. */
public interface CopyTarget {
  /** Fails if the target cannot be reached, or belongs to an archive with another identity. */
  void check(String identity) throws IOException;

  /** Whether the target says that it has this version of the cycle. */
  boolean holds(ClosedCycle cycle) throws IOException;

  /** Whether the target has this version, and the whole copy has just been read and found sound. */
  boolean isIntact(ClosedCycle cycle, ArchiveStore from) throws IOException;

  /**
   * Copies the cycle, whose file must be sound, in place of any earlier version. An earlier version
   * with other samples is kept, or else {@link CopyWithheld} is thrown. Returns when the copy is
   * durable and has been read back and compared.
   */
  void write(ClosedCycle cycle, ArchiveStore from) throws IOException;
}
