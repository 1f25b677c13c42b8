package org.archivar.core.store;

import java.util.Collection;
import java.util.List;
import org.archivar.core.base.time.Span;
import org.jspecify.annotations.Nullable;

/**
 * The layers of a cycle at one moment. Files and memory are each oldest first, which is the order
 * of samples that share a time.
 */
record CycleSnapshot(Span span, List<StoredFile> files, List<MemoryColumns> memory) {
  /**
   * The named variables (null: all) from the time on, to the end of its cycle or of the stretch
   * without one.
   */
  static CycleSnapshot around(long time, @Nullable Collection<String> names, Cycles cycles) {
    Cycle cycle = cycles.holding(time);
    return cycle == null
        ? new CycleSnapshot(cycles.freeAround(time), List.of(), List.of())
        : of(cycle, cycle.filesFrom(time), names);
  }

  static CycleSnapshot of(Cycle cycle, List<StoredFile> files, @Nullable Collection<String> names) {
    return new CycleSnapshot(
        cycle.span, files, cycle.memory().stream().map(memory -> memory.snapshot(names)).toList());
  }
}
