package org.archivar.core.live;

import org.archivar.core.sample.SampleBatch;

/** A recorder as the live stream sees it. It deals with its own failures, and never throws. */
public interface LiveRecorder {
  /** Whether it must see the process image at each moment of a delivery, not only at the end. */
  boolean needsMoments();

  /** Takes values, keyed by slot, that have just entered the process image. */
  void observe(SampleBatch values, long now);
}
