package org.archivar.core.cascade;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.Tier;

/**
 * The intervals of an archive that has one cycle per run. An interval is a run, however often it
 * was rolled over, or a cycle with samples outside any run. The times between them are intervals
 * too, but have no figures.
 */
record RunCalendar(Tier store, long runningSince) implements CycleCalendar {
  @Override
  public Span spanAt(long time) {
    try {
      return find(time);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Span find(long time) throws IOException {
    if (time >= runningSince) {
      return new Span(runningSince, Times.END);
    }
    Span moment = new Span(time, time + 1);
    Optional<Lot> run = store.lots(moment).stream().filter(Lot::isRun).findFirst();
    Span holding = run.isPresent() ? run.get().span() : store.firstCycle(moment);
    if (holding != null) {
      return holding.within(new Span(Times.BEGIN, runningSince));
    }
    Span before = store.lastCycle(new Span(Times.BEGIN, time));
    Span after = store.firstCycle(new Span(time, Times.END));
    return new Span(
        before == null ? Times.BEGIN : spanAt(before.end() - 1).end(),
        after == null ? runningSince : spanAt(after.start()).start());
  }

  boolean hasFigures(Span interval) throws IOException {
    return store.firstCycle(interval) != null;
  }
}
