package org.archivar.core.recording;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Status;

/**
 * Reads the wall clock, and notices a jump by comparing it with the time that has really passed.
 */
public final class ClockWatch {
  private static final long TOLERANCE = 2_000;

  /** The clock should have shown {@code from} and showed {@code to}. */
  public record Jump(long from, long to) {
    @Override
    public String toString() {
      return "the system clock jumped "
          + (to > from ? "forward" : "back")
          + " from "
          + Times.format(from)
          + " to "
          + Times.format(to);
    }
  }

  private final TimeSource source;
  private long now;
  private long elapsed;
  private long wall;

  public ClockWatch(TimeSource source) {
    this.source = source;
    elapsed = source.elapsed();
    wall = source.now();
    now = wall;
  }

  /**
   * Reads the clock into {@link #now}, and returns the jump if there was one. Without a jump,
   * {@link #now} never goes back.
   */
  public Optional<Jump> read() {
    long before;
    long nextWall;
    long nextElapsed;
    // A pause between the two readings must not look like a jump.
    do {
      before = source.elapsed();
      nextWall = source.now();
      nextElapsed = source.elapsed();
    } while (nextElapsed - before > TOLERANCE / 4);
    long expected = wall + nextElapsed - elapsed;
    wall = nextWall;
    elapsed = nextElapsed;
    if (Math.abs(wall - expected) > TOLERANCE) {
      Jump jump = new Jump(Math.max(now, expected), wall);
      now = wall;
      return Optional.of(jump);
    }
    now = Math.max(now, wall);
    return Optional.empty();
  }

  public long now() {
    return now;
  }

  /**
   * Gives the present time to values that this server stamped just before its clock was set back.
   */
  public SampleBatch withoutStampsFromBeforeAJump(SampleBatch live) {
    Samples samples = live.samples();
    IntPredicate stale =
        row -> samples.time(row) > now + TOLERANCE && (samples.status(row) & Status.T_INTERN) != 0;
    if (IntStream.range(0, live.size()).noneMatch(stale)) {
      return live;
    }
    SampleBatch timed = new SampleBatch(live.size());
    for (int row = 0; row < live.size(); row++) {
      timed.add(
          live.key(row),
          stale.test(row) ? now : samples.time(row),
          samples.bits(row),
          samples.text(row),
          samples.isAbsent(row),
          samples.status(row));
    }
    return timed;
  }
}
