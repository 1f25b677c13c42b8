package org.archivar.core.jobs;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Job;
import org.archivar.core.ingest.RetentionControl;
import org.jspecify.annotations.Nullable;

/** Keeps a job's row in step with its execution, from the first piece to the end. */
public final class JobExecutions {
  private final JobQueue jobs;
  private final TaskResources resources;
  private final Events events;

  /**
   * Retention waits for a running import job, also while it is cut off, or its first pieces could
   * expire before its last.
   */
  private final Map<String, RetentionControl.Pause> importPauses = new ConcurrentHashMap<>();

  public JobExecutions(JobQueue jobs, TaskResources resources, Events events) {
    this.jobs = jobs;
    this.resources = resources;
    this.events = events;
  }

  /**
   * Has the jobs go on that were running when the server went down. Call it before any job is
   * launched.
   */
  public void markInterrupted() {
    for (Job job : jobs.list()) {
      if (job.state() == Job.State.RUNNING) {
        jobs.markCutOff(job.id());
        pauseRetentionIfImport(job);
      }
    }
  }

  /** Notes the runtime's number for the execution, and opens the task at the job's checkpoint. */
  public JobTask begin(String id, long execution) throws IOException {
    jobs.update(id, job -> job.runAs(execution));
    Job job = jobs.get(id);
    pauseRetentionIfImport(job);
    return JobKind.of(job).open(resources, job);
  }

  private void pauseRetentionIfImport(Job job) {
    if (JobKind.of(job) == JobKind.IMPORT) {
      importPauses.computeIfAbsent(
          job.id(), id -> resources.plant().historian().retention().pause(job.archive()));
    }
  }

  /**
   * The checkpoint is in the job's own row, since the runtime does not restart what a crash has
   * left running.
   */
  public void checkpoint(String id, JobTask.Piece piece) {
    jobs.update(id, job -> job.reached(piece.checkpoint(), piece.samples(), piece.progress()));
  }

  /**
   * Notes how the execution has ended: completed if there is an outcome, failed if there is a
   * failure, and else stopped. A job that the server's own end cuts off stays running, to go on at
   * the next start.
   */
  public void end(String id, JobTask.@Nullable Outcome outcome, @Nullable Throwable failure) {
    try {
      if (failure == null && outcome != null) {
        jobs.update(id, job -> job.complete(outcome.message(), outcome.result()));
      } else if (!resources.plant().isOpen()) {
        return;
      } else if (failure == null) {
        jobs.update(id, job -> job.end(Job.State.STOPPED, null));
      } else {
        fail(jobs.get(id), causeOf(failure));
      }
    } catch (Refusal catalogueFails) {
      jobs.markCutOff(id);
      return;
    }
    Optional.ofNullable(importPauses.remove(id)).ifPresent(RetentionControl.Pause::close);
  }

  private void fail(Job failed, String cause) {
    events.raise(Events.Severity.ERROR, failed.kind() + "-failed", failed.archive(), cause);
    jobs.update(failed.id(), job -> job.end(Job.State.FAILED, cause));
  }

  private static String causeOf(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof Refusal)) {
      cause = cause.getCause();
    }
    return cause instanceof Refusal ? String.valueOf(cause.getMessage()) : cause.toString();
  }
}
