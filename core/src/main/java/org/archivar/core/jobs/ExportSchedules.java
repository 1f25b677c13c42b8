package org.archivar.core.jobs;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.time.Times;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.ScheduleMark;
import org.archivar.core.catalogue.Transaction;
import org.archivar.core.model.SavedExport;
import org.archivar.core.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Starts saved exports when they are due. A schedule counts from when it is first seen, and the
 * times that a downtime has cost are made up, a few at a turn.
 */
public final class ExportSchedules {
  private static final long RETRY_MILLIS = 10_000;

  /** More than one, or a schedule of a second would never catch up. */
  private static final int LAUNCHED_AT_ONCE = 2;

  private enum Start {
    STARTED,
    /** It waits for a remote, and the same time is tried again. */
    POSTPONED,
    GIVEN_UP
  }

  private final Plant plant;
  private final Catalogue catalogue;
  private final ExportJobs exports;
  private final Events events;
  private final TimeSource time;

  /** The catalogue's marks by export; null until they are read. */
  @GuardedBy("this")
  private @Nullable Map<String, Long> marks;

  /** When to try again each export that waits for a remote. */
  @GuardedBy("this")
  private final Map<String, Long> postponed = new HashMap<>();

  public ExportSchedules(
      Plant plant, Catalogue catalogue, ExportJobs exports, Events events, TimeSource time) {
    this.plant = plant;
    this.catalogue = catalogue;
    this.exports = exports;
    this.events = events;
    this.time = time;
  }

  public synchronized void runDue() {
    if (!plant.leads()) {
      // The leader moves the marks on meanwhile.
      marks = null;
      return;
    }
    if (catalogue.isAway()) {
      return;
    }
    if (marks == null) {
      marks =
          new HashMap<>(
              catalogue.all(ScheduleMark.class).stream()
                  .collect(Collectors.toMap(ScheduleMark::name, ScheduleMark::handled)));
    }
    long now = time.now();
    Set<String> dropped = new HashSet<>(marks.keySet());
    for (SavedExport export : plant.configuration().exports().values()) {
      if (export.schedule() == null) {
        continue;
      }
      dropped.remove(export.name());
      Long last = marks.get(export.name());
      if (last == null) {
        catalogue.write(mark(export, now));
        marks.put(export.name(), now);
      } else if (postponed.getOrDefault(export.name(), now) <= now) {
        makeUp(export, last, now);
      }
    }
    for (String name : dropped) {
      catalogue.write(
          transaction -> transaction.find(ScheduleMark.class, name).ifPresent(transaction::remove));
      marks.remove(name);
      postponed.remove(name);
    }
  }

  @GuardedBy("this")
  private void makeUp(SavedExport export, long last, long now) {
    SavedExport.Due due = export.due(last, now, plant.configuration());
    long reached = last;
    for (long moment : due.moments().stream().limit(LAUNCHED_AT_ONCE).toList()) {
      Start start = start(export, moment);
      if (start == Start.POSTPONED) {
        break;
      }
      if (start == Start.GIVEN_UP) {
        catalogue.write(mark(export, moment));
      }
      reached = moment;
      requireNonNull(marks).put(export.name(), moment);
    }
    if (due.skips() && reached != last) {
      events.raise(
          Events.Severity.ERROR,
          "export-skipped",
          export.archive(),
          "the export "
              + Refusal.quote(export.name())
              + " has missed more than "
              + SavedExport.MOST_MADE_UP
              + " due times; those after "
              + Times.format(last)
              + " and before "
              + Times.format(due.moments().get(0))
              + " are not made up");
    }
  }

  @GuardedBy("this")
  private Start start(SavedExport export, long due) {
    boolean wasPostponed = postponed.remove(export.name()) != null;
    try {
      exports.run(export, export.at(due), mark(export, due));
      return Start.STARTED;
    } catch (IOException | RuntimeException e) {
      boolean waits =
          e instanceof Refusal refusal && refusal.reason() == Refusal.Reason.REMOTE_AWAY;
      if (waits) {
        postponed.put(export.name(), time.now() + RETRY_MILLIS);
      }
      if (!waits || !wasPostponed) {
        events.raise(
            Events.Severity.ERROR,
            "export-failed",
            export.archive(),
            "the export "
                + Refusal.quote(export.name())
                + " of "
                + Times.format(due)
                + " did not start: "
                + e.getMessage()
                + (waits ? "; trying again" : ""));
      }
      return waits ? Start.POSTPONED : Start.GIVEN_UP;
    }
  }

  private static Consumer<Transaction> mark(SavedExport export, long handled) {
    return transaction -> transaction.save(new ScheduleMark(export.name(), handled));
  }
}
