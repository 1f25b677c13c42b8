package org.archivar.core.app;

import java.io.IOException;
import org.archivar.core.access.Caller;
import org.archivar.core.catalogue.Role;
import org.archivar.core.jobs.JobExecutions;
import org.archivar.core.jobs.JobTask;
import org.jspecify.annotations.Nullable;

/**
 * What the batch runtime asks while it runs a job. The role for the job itself was checked when it
 * was started.
 */
public final class JobExecutionService {
  private final JobExecutions executions;

  public JobExecutionService(JobExecutions executions) {
    this.executions = executions;
  }

  /** See {@link JobExecutions#begin}. */
  public JobTask begin(Caller caller, String id, long execution) throws IOException {
    caller.require(Role.ADMIN);
    return executions.begin(id, execution);
  }

  /** See {@link JobExecutions#checkpoint}. */
  public void checkpoint(Caller caller, String id, JobTask.Piece piece) {
    caller.require(Role.ADMIN);
    executions.checkpoint(id, piece);
  }

  /** See {@link JobExecutions#end}. */
  public void end(
      Caller caller, String id, JobTask.@Nullable Outcome outcome, @Nullable Throwable failure) {
    caller.require(Role.ADMIN);
    executions.end(id, outcome, failure);
  }
}
