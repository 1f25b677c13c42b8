package org.archivar.core.recording;

import org.archivar.core.model.Recording;
import org.archivar.core.sample.SampleBatch;

/**
 * A recording mode's rule for when samples are taken. It hands them to the {@link SamplingSink} of
 * its {@link SamplingContext}. A new one is made whenever recording begins or goes on after a gap.
 * All methods are called under the engine's lock.
 */
public interface Sampling {
  /** Takes no samples by itself. */
  Sampling NONE = new Sampling() {};

  /** A {@link Recording} that takes samples by itself implements this interface too. */
  interface Factory {
    Sampling sampling(SamplingContext context);
  }

  /** Recording begins, or goes on after a gap, at this time. */
  default void begin(long time) {}

  /** Takes what has fallen due. The process image still shows the values from before. */
  default void advance(long now) {}

  /** Takes what is due by the time without waiting any longer, because recording ends there. */
  default void finish(long time) {}

  /** These live values, keyed by slot, have just entered the process image. */
  default void observe(SampleBatch live, long now) {}

  /** As {@link #observe}, just after a stop. Only values from before {@code end} may be taken. */
  default void observeLate(SampleBatch live, long end) {}

  /** A poll of the connection has just entered the process image. */
  default void polled(String connection, long now) {}

  /** Whether all variables are sampled at this time anyway, so that no snapshot is needed. */
  default boolean takesAllAt(long time) {
    return false;
  }

  /** A snapshot has stored the current values at this time. */
  default void snapshotTaken(long time) {}

  /** Whether only a change causes samples, so that a time without samples is recorded time too. */
  default boolean waitsForChanges() {
    return false;
  }

  /** The sampling of the archive's mode. */
  static Sampling of(SamplingContext context) {
    return context.archive().recording() instanceof Factory mode ? mode.sampling(context) : NONE;
  }
}
