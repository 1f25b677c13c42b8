package org.archivar.core.recording;

import java.util.List;
import java.util.function.LongConsumer;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.CycleInfo;

/**
 * Counts the samplings in the open cycle, for {@code maxSamples}. After a restart it goes by the
 * samples that are there.
 */
final class CycleCounter {
  private static final Span NONE = new Span(0, 0);

  private final ArchiveStore store;
  private final LongConsumer onFull;
  private final int most;
  private final int samplesPerSampling;
  private Span counted = NONE;
  private long samplings;

  CycleCounter(Archive archive, ArchiveStore store, LongConsumer onFull) {
    this.store = store;
    this.onFull = onFull;
    most = archive.cycles().maxSamples();
    samplesPerSampling =
        archive.recording() instanceof Recording.Change
            ? 1
            : Math.max(1, archive.variables().size());
  }

  /** How many more samplings the cycle at the time takes; at least one. */
  long roomAt(long time) {
    return most == 0 ? Integer.MAX_VALUE : Math.max(1, most - samplingsAt(time));
  }

  /** To be called when they have been stored. */
  void count(long time, int more) {
    samplings += more;
    if (most > 0 && samplingsAt(time) >= most) {
      onFull.accept(time);
    }
  }

  private long samplingsAt(long time) {
    if (!counted.contains(time)) {
      List<CycleInfo> holding = store.cycles(new Span(time, time + 1), 1, time);
      // A late sample in a closed cycle must not close the open one.
      boolean open = !holding.isEmpty() && holding.get(0).open();
      counted = open ? holding.get(0).span() : NONE;
      samplings = open ? holding.get(0).samples() / samplesPerSampling : 0;
    }
    return samplings;
  }

  void cycleClosed() {
    counted = NONE;
  }
}
