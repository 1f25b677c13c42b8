package org.archivar.ejb.plant;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.kafka.Relays;
import org.archivar.ejb.pair.Standby;

/**
 * Wakes the historian. A timer only wakes it: what is due follows from the calendar, so a late or
 * drifting timer loses and shifts nothing.
 */
@Singleton
@Startup
@DependsOn("Lifecycle")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Clockwork {
  @Inject private Chores chores;
  @Inject private Standby standby;
  @Inject private Plant plant;
  @Inject private Offloads offloads;
  @Inject private EventLog events;
  @Inject private CatalogueWatch catalogue;
  @Inject private SavedExports exports;
  @Inject private Switchboard switchboard;
  @Inject private Relays relays;

  @PostConstruct
  void start() {
    chores.repeat(
        "flushing",
        () ->
            Math.min(
                500, Math.max(5, plant.historian().configuration().flushInterval().toMillis() / 2)),
        () -> {
          Chores.guarded("recording", plant.historian()::wake);
          plant.historian().flush();
        });
    standby.run();
  }

  @PreDestroy
  void stop() {
    chores.stop();
  }

  @Schedule(
      second = "*",
      minute = "*",
      hour = "*",
      persistent = false,
      info = "recording and rollover")
  void everySecond() {
    // The container gives up a timer that throws.
    Chores.guarded("recording", plant.historian()::wake);
    chores.start("rollover", plant.historian()::checkpoint);
    chores.start("merging", plant.historian()::merge);
    chores.start("aggregating", this::aggregate);
    chores.start("retention", this::retain);
    chores.start("watching the catalogue", catalogue::look);
    chores.start("saving events", events::save);
    chores.start("scheduled exports", exports::runDue);
    chores.start("Kafka", relays::tend);
    chores.start("selecting PLCs", () -> switchboard.steer(plant.historian()));
  }

  /** In slices, so that a reader who waits for figures gets a turn. */
  private void aggregate() {
    try {
      for (int slice = 0; slice < 4 && !chores.isStopped(); slice++) {
        if (plant.historian().aggregate(250)) {
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void retain() {
    try {
      offloads.tend();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
