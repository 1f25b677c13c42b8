package org.archivar.core.offload;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.store.ArchiveStore;

/**
 * Tells whether an archive's retention would delete a delivery of samples at once, with no copy
 * anywhere.
 */
public final class Lifetime {
  private final String id;
  private final ArchiveStore store;
  private final CycleCalendar calendar;
  private final long now;
  private final long earliest;
  private final int maxFiles;

  /** For each span of the calendar that gets samples, the first of their times. */
  private final Map<Span, Long> delivered = new HashMap<>();

  private Span current = Span.NONE;

  /** Unless it {@code applies}, every time is taken. */
  public Lifetime(Archive archive, ArchiveStore store, long now, boolean applies) {
    this.store = store;
    this.now = now;
    id = archive.id();
    calendar = archive.cycles().calendarOfRun(Times.END);
    RetentionPolicy keeping = archive.keeping();
    boolean deletes = applies && keeping.offload() instanceof RetentionPolicy.Delete;
    maxFiles = deletes ? keeping.maxFiles() : 0;
    long tooOld = Math.min(now, keeping.tooOld(now, archive.zone()));
    earliest = deletes && tooOld > Times.BEGIN ? startOfCycleAt(tooOld) : Times.BEGIN;
  }

  /** Runs and rollovers make cycles that are not the calendar's. */
  private long startOfCycleAt(long time) {
    Span span = calendar.spanAt(time);
    Span last = store.lastCycle(new Span(span.start(), time + 1));
    return last == null ? span.start() : last.contains(time) ? last.start() : last.end();
  }

  /** Refuses a time that is too old, and counts the others for {@link #requireRoom}. */
  public void requireKept(long time) {
    if (time < earliest) {
      throw tooOld(id, earliest);
    }
    if (maxFiles > 0) {
      current = current.contains(time) ? current : calendar.spanAt(time);
      delivered.merge(current, time, Math::min);
    }
  }

  public static Refusal tooOld(String archive, long earliest) {
    return Refusal.invalid(
        "archive "
            + archive
            + " keeps nothing from before "
            + Times.format(earliest)
            + ", so its retention would delete this at once; lengthen the retention first");
  }

  /** Refuses the delivery if, with the cycles that it adds, its oldest is beyond maxFiles. */
  public void requireRoom() {
    if (delivered.isEmpty()) {
      return;
    }
    List<Long> closed = new ArrayList<>();
    store
        .cycles(new Span(Collections.min(delivered.values()), Times.END), Integer.MAX_VALUE, now)
        .stream()
        .filter(cycle -> !cycle.open())
        .forEach(cycle -> closed.add(cycle.span().start()));
    delivered.forEach(
        (span, time) -> {
          if (span.end() <= now && store.firstCycle(new Span(time, time + 1)) == null) {
            closed.add(startOfCycleAt(time));
          }
        });
    if (closed.size() > maxFiles) {
      Collections.sort(closed);
      throw Refusal.invalid(
          "archive "
              + id
              + " keeps "
              + maxFiles
              + " files, so what is from before "
              + Times.format(closed.get(closed.size() - maxFiles))
              + " would be deleted at once; leave that out, or raise maxFiles first");
    }
  }
}
