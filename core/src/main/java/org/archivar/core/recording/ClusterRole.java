package org.archivar.core.recording;

import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.ArchiveStore;

/**
 * Where a recorder's samples go, and whether it may act on the plant. A single server always leads,
 * and records straight into the archive.
 */
@FunctionalInterface
public interface ClusterRole {
  /** The archive's own store. */
  ArchiveStore record();

  /** The store that takes samples, lots and progress just now. */
  default ArchiveStore store() {
    return record();
  }

  /** The status bits that each sample gets. */
  default long marks() {
    return 0;
  }

  /** Whether it answers handshakes. */
  default boolean leads() {
    return true;
  }

  default void closeCycleAt(long time) {
    record().closeCycleAt(time);
  }

  /** The lot under the id that it is to have. */
  default Lot identified(Lot begun) {
    return begun;
  }

  /** Has the actions run that belong to an event at the time. */
  default void act(long time, String event, Runnable actions) {
    actions.run();
  }

  /** The plant has had the span cleared. */
  default void cleared(Span span) {}
}
