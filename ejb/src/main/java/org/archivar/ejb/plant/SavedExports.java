package org.archivar.ejb.plant;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.SavedExport;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.catalogue.ScheduleMark;
import org.archivar.ejb.remote.Remotes;
import org.archivar.ejb.sql.SqlExport;
import org.jspecify.annotations.Nullable;

/** Runs saved exports: when told to, on their schedule, and as the action of an archive. */
@ApplicationScoped
public class SavedExports {
  private static final long RETRY_MILLIS = 10_000;

  /** More than one, or a schedule of a second would never catch up. */
  private static final int LAUNCHED_AT_ONCE = 2;

  @Inject private Plant plant;
  @Inject private Catalogue catalogue;
  @Inject private EventLog events;
  @Inject private ExportFolder folder;
  @Inject private Readiness readiness;
  @Inject private Remotes remotes;
  @Inject private Launcher launcher;

  private @Nullable Map<String, Long> handled;

  /** When to try again those that wait for a remote. */
  private final Map<String, Long> postponed = new HashMap<>();

  public Job run(SavedExport export) throws IOException {
    return start(export, export.request(), manager -> {});
  }

  /** {@code alongside} is committed together with the job. */
  private Job start(SavedExport export, ExportRequest request, Consumer<EntityManager> alongside)
      throws IOException {
    RetentionPolicy.Sql database = export.database();
    if (database == null) {
      return folder.launchSaved(export.archive(), request, alongside);
    }
    remotes.network().check(export.archive(), request.selection());
    return launcher.launch(
        new SqlExport.Request(database, request.selection()).job(export.archive()), alongside);
  }

  public SavedExport named(String name) {
    SavedExport export = plant.historian().configuration().exports().get(name);
    if (export == null) {
      throw Refusal.unknown("there is no saved export " + Refusal.quote(name));
    }
    return export;
  }

  /** The event is what a webhook would be sent. */
  void runAt(String name, JsonNode event) {
    SavedExport export = named(name);
    readiness.await();
    try {
      start(
          export,
          export.atEventOf(
              event.path("archive").asText(),
              Times.parse(event.path("time").asText(), ZoneOffset.UTC),
              event.hasNonNull("lot"),
              plant.historian().configuration()),
          manager -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A schedule counts from when it is first seen. Missed times are made up a few at a turn. */
  synchronized void runDue() {
    if (!plant.leads()) {
      // The leader moves the marks on meanwhile.
      handled = null;
      return;
    }
    if (!readiness.isUp() || catalogue.isAway()) {
      return;
    }
    if (handled == null) {
      handled =
          new HashMap<>(
              catalogue.all(ScheduleMark.class).stream()
                  .collect(Collectors.toMap(ScheduleMark::name, ScheduleMark::handled)));
    }
    long now = System.currentTimeMillis();
    Set<String> dropped = new HashSet<>(handled.keySet());
    for (SavedExport export : plant.historian().configuration().exports().values()) {
      if (export.schedule() == null) {
        continue;
      }
      dropped.remove(export.name());
      Long last = handled.get(export.name());
      if (last == null) {
        catalogue.write(mark(export, now));
        handled.put(export.name(), now);
      } else if (postponed.getOrDefault(export.name(), now) <= now) {
        makeUp(export, last, now);
      }
    }
    for (String name : dropped) {
      catalogue.write(manager -> manager.remove(manager.getReference(ScheduleMark.class, name)));
      handled.remove(name);
      postponed.remove(name);
    }
  }

  private void makeUp(SavedExport export, long last, long now) {
    SavedExport.Due due = export.due(last, now, plant.historian().configuration());
    long reached = last;
    for (long moment : due.moments().stream().limit(LAUNCHED_AT_ONCE).toList()) {
      if (!launch(export, moment, mark(export, moment))) {
        if (postponed.containsKey(export.name())) {
          break;
        }
        catalogue.write(mark(export, moment));
      }
      reached = moment;
      requireNonNull(handled).put(export.name(), moment);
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

  private static Consumer<EntityManager> mark(SavedExport export, long handled) {
    return manager -> manager.merge(new ScheduleMark(export.name(), handled));
  }

  private boolean launch(SavedExport export, long due, Consumer<EntityManager> mark) {
    boolean told = postponed.remove(export.name()) != null;
    try {
      start(export, export.at(due), mark);
      return true;
    } catch (IOException | RuntimeException e) {
      boolean waits =
          e instanceof Refusal refusal && refusal.reason() == Refusal.Reason.REMOTE_AWAY;
      if (waits) {
        postponed.put(export.name(), System.currentTimeMillis() + RETRY_MILLIS);
      }
      if (waits && told) {
        return false;
      }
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
      return false;
    }
  }
}
