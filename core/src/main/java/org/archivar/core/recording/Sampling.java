package org.archivar.core.recording;

import org.archivar.core.base.time.TickGrid;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.sample.SampleBatch;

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
  default void observe(SampleBatch live, long now) {}

  /**
   * As {@link #observe}, after a stop: values may still be on their way that belong before its end.
   */
  default void observeLate(SampleBatch live, long end) {}

  /** A poll of the connection has just entered the process image. */
  default void polled(String connection, long now) {}

  /**
   * Whether it takes all variables at this time anyway, so that a snapshot would only repeat them.
   */
  default boolean takesAllAt(long time) {
    return false;
  }

  /** A snapshot has put the current values at this time. */
  default void snapshotTaken(long time) {}

  /** Whether a value holds until the next sample, so that silence is a record too. */
  default boolean recordsChanges() {
    return false;
  }

  static Sampling of(
      Archive archive, long runSince, Members members, Track track, RecorderContext workplace) {
    Recording recording = archive.recording();
    if (recording instanceof Recording.Cyclic cyclic) {
      return new CyclicSampling(
          new TickGrid(cyclic.interval(), archive.cycles().calendarOfRun(runSince), archive.zone()),
          cyclic.offset(),
          members,
          track);
    }
    if (recording instanceof Recording.EveryPolls every) {
      return new PollSampling(every, members, track);
    }
    if (recording instanceof Recording.Change change) {
      return new ChangeSampling(change, members, track);
    }
    if (recording instanceof Recording.AllOnChange all) {
      return new AllOnChangeSampling(all, members, track);
    }
    if (recording instanceof Recording.Buffered) {
      return new BufferSampling(archive.id(), members, track, workplace);
    }
    return recording instanceof Recording.Trigger trigger
        ? new TriggerSampling(archive.id(), trigger, members, track, workplace)
        : new Sampling() {};
  }
}
