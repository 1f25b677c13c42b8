package org.archivar.core.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.archivar.core.engine.Housekeeping;
import org.archivar.core.jobs.ExportSchedules;
import org.archivar.core.jobs.OffloadSchedule;
import org.archivar.core.kafka.RelayRunner;
import org.archivar.core.tasks.RecurringTasks;

/**
 * The work that recurs. Each kind is a task of its own, so that one that hangs or fails holds up no
 * other.
 */
final class BackgroundWork {
  private static final int AGGREGATION_SLICES = 4;
  private static final long AGGREGATION_SLICE_MILLIS = 250;

  @FunctionalInterface
  private interface Work {
    void run() throws IOException;
  }

  private final Components parts;
  private final RelayRunner relays;
  private final RecurringTasks tasks;
  private final Housekeeping housekeeping;
  private final CatalogueMonitor catalogue;
  private final ExportSchedules exports;
  private final OffloadSchedule offloads;

  BackgroundWork(Components parts, RelayRunner relays) {
    this.parts = parts;
    this.relays = relays;
    Platform platform = parts.platform;
    tasks = new RecurringTasks(platform.executor(), platform.timer());
    housekeeping = parts.plant.historian().housekeeping();
    catalogue = new CatalogueMonitor(parts.catalogue, parts.runs, parts.events, platform.time());
    exports =
        new ExportSchedules(
            parts.plant, parts.catalogue, parts.exports, parts.events, platform.time());
    offloads = new OffloadSchedule(parts.plant, parts.catalogue, parts.jobs);
  }

  /** Starts the work that is due more often than once a second. */
  void start() {
    tasks.repeat("flushing", housekeeping::tickAndFlush);
    parts.standby.run(tasks);
  }

  /** Takes the due ticks, and starts all other work that is not still running. */
  void everySecond() {
    RecurringTasks.runLogged("recording", housekeeping::tick);
    tasks.retry();
    parts.lanes.retry();
    start("rollover", housekeeping::checkpoint);
    start("merging", housekeeping::merge);
    start("aggregating", this::aggregate);
    start("watching the catalogue", catalogue::check);
    start("saving events", parts.events::save);
    start("selecting PLCs", parts.connections::followSelectors);
    if (parts.platform.isReady()) {
      start("retention", offloads::runDue);
      start("scheduled exports", exports::runDue);
      start("resuming jobs", parts.jobs::resumeCutOff);
      start("Kafka", relays::reconcile);
    }
  }

  void stop() {
    tasks.stop();
  }

  private void start(String name, Work work) {
    tasks.startUnlessRunning(
        name,
        () -> {
          try {
            work.run();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** In slices, so that a reader who waits for figures gets a turn. */
  private void aggregate() throws IOException {
    for (int slice = 0; slice < AGGREGATION_SLICES && !tasks.isStopped(); slice++) {
      if (housekeeping.aggregate(AGGREGATION_SLICE_MILLIS)) {
        return;
      }
    }
  }
}
