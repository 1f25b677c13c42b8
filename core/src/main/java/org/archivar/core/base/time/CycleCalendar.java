package org.archivar.core.base.time;

import java.time.LocalDateTime;
import java.time.ZoneId;

/** Divides time into spans that leave no gap and never overlap. */
public interface CycleCalendar {
  /** A first of January that is also a Monday. */
  LocalDateTime DEFAULT_ORIGIN = LocalDateTime.of(2001, 1, 1, 0, 0);

  Span spanAt(long time);

  /**
   * Spans of one length. Days, months and shifts follow the wall clock; other lengths count elapsed
   * time.
   */
  record Regular(Step step, LocalDateTime origin, ZoneId zone) implements CycleCalendar {
    @Override
    public Span spanAt(long time) {
      if (step.followsWallClock()) {
        long count = step.countOnWallClock(origin, time, zone);
        return new Span(
            step.onWallClock(origin, count, zone), step.onWallClock(origin, count + 1, zone));
      }
      return new Elapsed(Times.firstInstant(origin, zone), step.millis()).spanAt(time);
    }
  }

  /** Spans of a fixed number of milliseconds. */
  record Elapsed(long origin, long millis) implements CycleCalendar {
    @Override
    public Span spanAt(long time) {
      long start = time - Math.floorMod(time - origin, millis);
      return new Span(start, start + millis);
    }
  }

  /** One span for all time. */
  record Never() implements CycleCalendar {
    @Override
    public Span spanAt(long time) {
      return Span.ALL;
    }
  }

  /** One span for the run that began at {@code since}, and one for each day before that run. */
  record PerRun(long since, ZoneId zone) implements CycleCalendar {
    @Override
    public Span spanAt(long time) {
      if (time >= since) {
        return new Span(since, Times.END);
      }
      return new Regular(new Step(0, Times.DAY), DEFAULT_ORIGIN, zone)
          .spanAt(time)
          .within(new Span(Times.BEGIN, since));
    }
  }
}
