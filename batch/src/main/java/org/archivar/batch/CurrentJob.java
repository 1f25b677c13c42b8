package org.archivar.batch;

import jakarta.batch.runtime.BatchRuntime;
import jakarta.batch.runtime.context.JobContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.jobs.JobTask;
import org.jspecify.annotations.Nullable;

/** The job that this thread is running, as the application layer knows it. */
@Dependent
public class CurrentJob {
  private static final Caller CALLER = Caller.server("batch");

  @Inject private JobContext context;
  @Inject private Services services;

  JobTask begin() throws IOException {
    return services.jobExecutions().begin(CALLER, id(), context.getExecutionId());
  }

  void checkpoint(JobTask.Piece piece) {
    services.jobExecutions().checkpoint(CALLER, id(), piece);
  }

  void end(JobTask.@Nullable Outcome outcome, @Nullable Throwable failure) {
    services.jobExecutions().end(CALLER, id(), outcome, failure);
  }

  private String id() {
    return BatchRuntime.getJobOperator()
        .getParameters(context.getExecutionId())
        .getProperty(BatchJobRuntime.JOB_ID);
  }
}
