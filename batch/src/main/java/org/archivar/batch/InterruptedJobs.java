package org.archivar.batch;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.Timeout;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.plant.Launcher;
import org.archivar.ejb.plant.Readiness;

/** Resumes the jobs that were running when the server went down. */
@Singleton
@Startup
@TransactionManagement(TransactionManagementType.BEAN)
public class InterruptedJobs {
  @Resource private TimerService timers;

  @Inject private Launcher launcher;
  @Inject private Readiness readiness;

  private final long started = System.currentTimeMillis();

  /** By a timer, since the catalogue may not be open yet, and the deployment is not to wait. */
  @PostConstruct
  void start() {
    timers.createIntervalTimer(1_000, 1_000, new TimerConfig("interrupted jobs", false));
  }

  @Timeout
  void resume(Timer timer) {
    if (!readiness.isUp()) {
      return;
    }
    timer.cancel();
    launcher.jobs().stream()
        .filter(job -> job.state() == Job.State.RUNNING && job.created() < started)
        .forEach(launcher::launch);
  }
}
