package org.archivar.core.recording;

import org.archivar.core.config.Archive;
import org.archivar.core.config.Recording;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.time.TickGrid;

/**
 * One mode's rule for when samples are taken. It hands them, keyed by member, to a {@link Track}.
 */
interface Sampling {
  /** Recording begins, or goes on after a gap, at this time. */
  default void begin(long time) {}

  /**
   * Takes what has fallen due. The process image still shows the values from before {@code now}.
   */
  default void advance(long now) {}

  /** Takes what is due by the time without waiting any longer, since recording ends there. */
  default void finish(long time) {}

  /** These live values, keyed by slot, have just entered the process image. */
  default void observe(SampleBatch live) {}

  /**
   * As {@link #observe}, after a stop: values may still be on their way that belong before its end.
   */
  default void observeLate(SampleBatch live, long end) {}

  static Sampling of(Archive archive, long runSince, Members members, Track track) {
    if (archive.recording() instanceof Recording.Cyclic cyclic) {
      return new CyclicSampling(
          new TickGrid(cyclic.interval(), archive.calendarOfRun(runSince), archive.zone()),
          cyclic.offset(),
          members,
          track);
    }
    if (archive.recording() instanceof Recording.Change change) {
      return new ChangeSampling(change, members, track);
    }
    return new Sampling() {};
  }
}
