package org.archivar.batch;

import jakarta.batch.api.listener.AbstractStepListener;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.archivar.core.jobs.JobTask;

/** Notes how the job has ended. */
@Named
@Dependent
public class JobEnd extends AbstractStepListener {
  @Inject private StepContext step;
  @Inject private CurrentJob job;

  @Override
  public void afterStep() {
    job.end(
        step.getTransientUserData() instanceof JobTask.Outcome outcome ? outcome : null,
        step.getException());
  }
}
