package org.archivar.ejb.server;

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
import org.archivar.core.server.HistorianServer;
import org.archivar.core.tasks.RecurringTasks;

/** The timer that wakes the server for recording, rollover and all other recurring work. */
@Singleton(name = "Clockwork") // Administrators monitor the timer under this released name.
@Startup
@DependsOn("Lifecycle")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Scheduler {
  @Inject private HistorianServer server;

  @PostConstruct
  void start() {
    server.startBackgroundWork();
  }

  @PreDestroy
  void stop() {
    server.stopBackgroundWork();
  }

  @Schedule(
      second = "*",
      minute = "*",
      hour = "*",
      persistent = false,
      info = "recording and rollover")
  void everySecond() {
    // The container gives up a timer that throws.
    RecurringTasks.runLogged("the timer", server::everySecond);
  }
}
