package org.archivar.batch;

import jakarta.batch.api.listener.AbstractStepListener;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.plant.Launcher;
import org.archivar.ejb.plant.Plant;

/**
 * Tells the catalogue how a job has ended. One that the server's own end has cut off stays running,
 * to go on at the next start.
 */
@Named
@Dependent
public class JobEnd extends AbstractStepListener {
  @Inject private StepContext step;
  @Inject private CurrentJob job;
  @Inject private EventLog events;
  @Inject private Plant plant;

  @Inject private Launcher launcher;

  @Override
  public void afterStep() {
    try {
      noteEnd();
    } catch (Refusal catalogueFails) {
      launcher.noteCutOff(job.id());
    }
  }

  private void noteEnd() {
    Throwable failure = step.getException();
    if (failure == null && step.getTransientUserData() instanceof Task.Outcome outcome) {
      job.update(row -> row.complete(outcome.message(), outcome.result()));
    } else if (plant.isOpen() && failure == null) {
      job.update(row -> row.end(Job.State.STOPPED, null));
    } else if (plant.isOpen() && failure != null) {
      while (failure.getCause() != null && !(failure instanceof Refusal)) {
        failure = failure.getCause();
      }
      String cause =
          failure instanceof Refusal ? String.valueOf(failure.getMessage()) : failure.toString();
      events.raise(Events.Severity.ERROR, job.get().kind() + "-failed", job.get().archive(), cause);
      job.update(row -> row.end(Job.State.FAILED, cause));
    }
  }
}
