package org.archivar.core.recording;

import org.archivar.core.base.time.TickGrid;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Recording;

/**
 * Due ticks are taken before any newer value enters the process image. So a tick holds the values
 * of its own time, however late the timer is.
 */
final class CyclicSampling implements Sampling {
  private final TickGrid grid;
  private final long offset;
  private final SamplingSink sink;
  private long next = Times.END;

  CyclicSampling(Recording.Ticks ticks, SamplingContext context) {
    grid = ticks.grid(context.archive().cycles(), context.runSince());
    offset = ticks.offset();
    sink = context.sink();
  }

  @Override
  public void begin(long time) {
    next = grid.tickAfter(time - 1);
  }

  @Override
  public void advance(long now) {
    if (next <= now - offset) {
      sink.tickIsLateBy(now - offset - next);
    }
    finish(now - offset);
  }

  @Override
  public void finish(long time) {
    for (; next <= time; next = grid.tickAfter(next)) {
      sink.tick(next);
    }
  }

  @Override
  public boolean takesAllAt(long time) {
    return grid.tickAfter(time - 1) == time;
  }
}
