package org.archivar.core.recording;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.TickGrid;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Variable;
import org.archivar.core.query.Trace;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * Fills the ticks that a downtime has cost a cyclic archive with the last valid values, marked as
 * substitutes. It reads files, so it is never used while recording waits for the engine's lock.
 */
public record GapFiller(Archive archive, Recording.Ticks ticks, ArchiveStore store) {
  /** How many intervals back a valid value is looked for. */
  private static final long LOOK_BACK = 100_000;

  /** Stores the gap marker and the substitutes. */
  public interface Sink {
    void markGap(long time);

    /** The samples are keyed by the variables' places in the archive. */
    void fill(long time, SampleBatch all);
  }

  /** Null if the archive does not fill its gaps. */
  public static @Nullable GapFiller of(Archive archive, ArchiveStore store) {
    return archive
        .recording()
        .ticks()
        .filter(ticks -> ticks.fillGaps() != Recording.Filling.NONE)
        .map(ticks -> new GapFiller(archive, ticks, store))
        .orElse(null);
  }

  /** Fills the part of the gap that the settings ask for, and marks the rest as a gap. */
  public void fill(Sink sink, long runSince, Span gap) {
    CycleCalendar calendar = archive.cycles().calendarOfRun(runSince);
    TickGrid grid = ticks.grid(archive.cycles(), runSince);
    long from =
        ticks.fillGaps() == Recording.Filling.ALL
            ? gap.start()
            : Math.max(gap.start(), calendar.spanAt(gap.end()).start());
    if (grid.tickAfter(gap.start() - 1) < from) {
      sink.markGap(gap.start());
    }
    List<@Nullable Value> values = new ArrayList<>();
    archive.variables().forEach(variable -> values.add(lastValid(variable, gap.start())));
    for (long tick = grid.tickAfter(from - 1); tick < gap.end(); tick = grid.tickAfter(tick)) {
      SampleBatch all = new SampleBatch(values.size());
      for (int member = 0; member < values.size(); member++) {
        all.add(
            member,
            new Sample(
                tick,
                values.get(member),
                Status.T_INTERN | (values.get(member) == null ? Status.INVALID : Status.ALT_VAL)));
      }
      sink.fill(tick, all);
    }
  }

  private @Nullable Value lastValid(Variable variable, long before) {
    Trace valid =
        new Trace(
            store.reader(),
            variable.allNames(),
            null,
            new SampleFilter(0, Status.INVALID | Status.OFF, null, null, null),
            false);
    try {
      return valid
          .last(new Span(before - LOOK_BACK * ticks.interval().nominal(), before).within(Span.ALL))
          .filter(last -> last.getKey().type() == variable.type())
          .map(last -> last.getValue().value(0))
          .orElse(variable.substitute());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
