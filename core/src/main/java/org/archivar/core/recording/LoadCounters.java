package org.archivar.core.recording;

/** Counts how well an archive keeps up, since the server started and across changes of settings. */
final class LoadCounters {
  private long lag;
  private long missedTicks;
  private long lostSamples;

  void tickIsLateBy(long millis) {
    lag = millis;
  }

  void missTicks(long count) {
    missedTicks += count;
  }

  void loseSamples(long count) {
    lostSamples += count;
  }

  ArchiveLoad load(ArchiveState state, boolean ticking, long queuedSamples) {
    return new ArchiveLoad(state, ticking ? lag : 0, missedTicks, lostSamples, queuedSamples);
  }
}
