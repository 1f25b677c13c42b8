package org.archivar.core.recording;

import org.archivar.core.base.time.TickGrid;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Status;

/**
 * All variables on every tick. Due ticks are taken before any newer value enters the process image,
 * so a tick holds the values of its own time however late the timer is.
 */
final class CyclicSampling implements Sampling {
  private final TickGrid grid;
  private final long offset;
  private final Members members;
  private final Track track;
  private long next = Times.END;

  CyclicSampling(TickGrid grid, long offset, Members members, Track track) {
    this.grid = grid;
    this.offset = offset;
    this.members = members;
    this.track = track;
  }

  @Override
  public void begin(long time) {
    next = grid.tickAfter(time - 1);
  }

  @Override
  public void advance(long now) {
    if (next <= now - offset) {
      track.tickIsLateBy(now - offset - next);
    }
    finish(now - offset);
  }

  @Override
  public void finish(long time) {
    for (; next <= time; next = grid.tickAfter(next)) {
      track.tick(next, members.all(next, track.hasTicked(next) ? Status.N_SORTAB : 0));
    }
  }

  @Override
  public boolean takesAllAt(long time) {
    return grid.tickAfter(time - 1) == time;
  }
}
