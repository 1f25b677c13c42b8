package org.archivar.core.ingest;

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
 * The times that an archive's {@code retention} and {@code maxFiles} would keep, as seen by one
 * delivery of samples.
 */
final class RetentionWindow {
  private final String id;
  private final ArchiveStore store;
  private final CycleCalendar calendar;
  private final long now;
  private final long earliest;
  private final int maxFiles;

  /** For each span of the calendar that gets samples, the earliest time of those samples. */
  private final Map<Span, Long> delivered = new HashMap<>();

  private Span current = Span.NONE;

  RetentionWindow(Archive archive, ArchiveStore store, long now) {
    this.store = store;
    this.now = now;
    id = archive.id();
    calendar = archive.cycles().calendarOfRun(Times.END);
    RetentionPolicy policy = archive.retentionPolicy();
    maxFiles = policy.maxFiles();
    long tooOld = Math.min(now, policy.tooOld(now, archive.zone()));
    earliest = tooOld > Times.BEGIN ? startOfCycleAt(tooOld) : Times.BEGIN;
  }

  /** Asks the store too, because runs and rollovers make cycles that differ from the calendar. */
  private long startOfCycleAt(long time) {
    Span span = calendar.spanAt(time);
    Span last = store.reader().lastCycle(new Span(span.start(), time + 1));
    return last == null ? span.start() : last.contains(time) ? last.start() : last.end();
  }

  /** Refuses a time that is too old, and counts the others for {@link #requireRoom}. */
  void requireKept(long time) {
    if (time < earliest) {
      throw tooOld(id, earliest);
    }
    if (maxFiles > 0) {
      current = current.contains(time) ? current : calendar.spanAt(time);
      delivered.merge(current, time, Math::min);
    }
  }

  private static Refusal tooOld(String archive, long earliest) {
    return Refusal.invalid(
        "archive "
            + archive
            + " keeps nothing from before "
            + Times.format(earliest)
            + ", so its retention would delete this at once; lengthen the retention first");
  }

  /** Refuses the delivery if its cycles would push the oldest of them beyond {@code maxFiles}. */
  void requireRoom() {
    if (delivered.isEmpty()) {
      return;
    }
    List<Long> closed = new ArrayList<>();
    store
        .reader()
        .cycles(new Span(Collections.min(delivered.values()), Times.END), Integer.MAX_VALUE, now)
        .stream()
        .filter(cycle -> !cycle.open())
        .forEach(cycle -> closed.add(cycle.span().start()));
    delivered.forEach(
        (span, time) -> {
          if (span.end() <= now && store.reader().firstCycle(new Span(time, time + 1)) == null) {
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
