package org.archivar.core.recording;

import java.util.List;
import java.util.function.LongConsumer;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Archive;
import org.archivar.core.store.CycleInfo;

/**
 * Counts the samplings in the open cycle, for {@code maxSamples}. After a restart it takes the
 * number of samples from the store, which has it in memory.
 */
final class CycleCounter {
  private static final Span NO_CYCLE = new Span(0, 0);

  private final ClusterRole role;
  private final LongConsumer onFull;
  private final int maxSamplings;
  private final int samplesPerSampling;
  private Span countedCycle = NO_CYCLE;
  private long samplings;

  /** {@code onFull} gets the time of the sampling that has filled the cycle. */
  CycleCounter(Archive archive, ClusterRole role, LongConsumer onFull) {
    this.role = role;
    this.onFull = onFull;
    maxSamplings = archive.cycles().maxSamples();
    samplesPerSampling =
        archive.recording().recordsSingleChanges() ? 1 : Math.max(1, archive.variables().size());
  }

  /** How many more samplings the cycle at the time takes; at least one. */
  long roomAt(long time) {
    return maxSamplings == 0 || !role.writesToArchive()
        ? Integer.MAX_VALUE
        : Math.max(1, maxSamplings - samplingsAt(time));
  }

  /** Call this after the samplings have been stored. */
  void count(long time, int more) {
    if (!role.writesToArchive()) {
      // The partner fills the cycle meanwhile, so the count is read again after a takeover.
      cycleClosed();
      return;
    }
    samplings += more;
    if (maxSamplings > 0 && samplingsAt(time) >= maxSamplings) {
      onFull.accept(time);
    }
  }

  /** As {@link #count}, for one sampling that a background task has yet to store. */
  void countUnstored(long time) {
    // The store's count lacks this sampling, so it must be read before the sampling is added.
    roomAt(time);
    count(time, 1);
  }

  private long samplingsAt(long time) {
    if (!countedCycle.contains(time)) {
      List<CycleInfo> holding =
          role.archiveStore().reader().cycles(new Span(time, time + 1), 1, time);
      // A late sample in a closed cycle must not close the open one.
      boolean open = !holding.isEmpty() && holding.get(0).open();
      countedCycle = open ? holding.get(0).span() : NO_CYCLE;
      samplings = open ? holding.get(0).samples() / samplesPerSampling : 0;
    }
    return samplings;
  }

  void cycleClosed() {
    countedCycle = NO_CYCLE;
  }
}
