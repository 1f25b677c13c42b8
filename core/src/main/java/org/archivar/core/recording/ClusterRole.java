package org.archivar.core.recording;

import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.ArchiveStore;

/**
 * Tells a recorder where its samples go, and whether it may act on the plant. The defaults are
 * those of a single server, which always leads and records straight into the archive.
 */
@FunctionalInterface
public interface ClusterRole {
  /** The archive's own store. */
  ArchiveStore archiveStore();

  /** The store that takes samples, lots and progress just now. A standby uses its reserve. */
  default ArchiveStore activeStore() {
    return archiveStore();
  }

  /** Whether samples go into the archive's own store just now. */
  default boolean writesToArchive() {
    return activeStore().equals(archiveStore());
  }

  /** The status bits that are added to each sample in the archive's own store. */
  default long statusMarks() {
    return 0;
  }

  /** Whether this server answers the PLC's handshakes. */
  default boolean leads() {
    return true;
  }

  default void closeCycleAt(long time) {
    archiveStore().appender().closeCycleAt(time);
  }

  /** Gives a lot that a variable has just begun the id under which it is to be stored. */
  default Lot withLotId(Lot begun) {
    return begun;
  }

  /** Runs the actions of a start or an end, now or when this server may act on the plant. */
  default void runActions(long time, String event, Runnable actions) {
    actions.run();
  }

  /** The plant has asked to clear the span. This is called without the engine's lock. */
  default void cleared(Span span) {}
}
