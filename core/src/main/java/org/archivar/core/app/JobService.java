package org.archivar.core.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.archivar.core.access.Caller;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Sleeper;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.Job;
import org.archivar.core.catalogue.Role;
import org.archivar.core.config.SqlTargetReader;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.jobs.ExportJobs;
import org.archivar.core.jobs.JobKind;
import org.archivar.core.jobs.JobQueue;
import org.archivar.core.jobs.TaskResources;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.SavedExport;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Histories;

/** Starts, stops and resumes jobs, and hands out their states and their files. */
public final class JobService {
  private static final long LONGEST_WAIT_MILLIS = 10 * 60_000;
  private static final long MAX_TARGET_BYTES = 1 << 20;

  /** The file of a completed export. */
  public record Download(String name, String mediaType, Path file) {}

  private final TaskResources resources;
  private final JobQueue jobs;
  private final ExportJobs exports;
  private final TimeSource time;
  private final Sleeper sleeper;

  public JobService(
      TaskResources resources,
      JobQueue jobs,
      ExportJobs exports,
      TimeSource time,
      Sleeper sleeper) {
    this.resources = resources;
    this.jobs = jobs;
    this.exports = exports;
    this.time = time;
    this.sleeper = sleeper;
  }

  public Job export(Caller caller, String archive, ExportRequest request) throws IOException {
    caller.require(JobKind.EXPORT.role());
    return exports.toFile(archive, request);
  }

  /** The body is a document that names the database. */
  public Job exportToSql(Caller caller, String archive, Selection selection, RequestBody target)
      throws IOException {
    caller.require(JobKind.SQL_EXPORT.role());
    return exports.toDatabase(
        archive,
        SqlTargetReader.read(
            DocumentSyntax.read(target.bytes(MAX_TARGET_BYTES)),
            SqlTargetReader.exportPrefix(resources.plant().configuration().project())),
        selection);
  }

  public Job runSavedExport(Caller caller, String name) throws IOException {
    caller.require(JobKind.EXPORT.role());
    SavedExport export = exports.saved(name);
    if (export.database() != null) {
      caller.require(JobKind.SQL_EXPORT.role());
    }
    return exports.run(export);
  }

  public Job reindex(Caller caller, String archive) {
    caller.require(JobKind.REINDEX.role());
    return jobs.launch(
        jobs.create(
            JobKind.REINDEX, resources.plant().configuration().archive(archive).id(), Map.of()));
  }

  public Job recompute(Caller caller, String archive, Selection range) {
    caller.require(JobKind.RECOMPUTE.role());
    Histories histories = resources.plant().historian().histories();
    if (!histories.configuration().archive(archive).recording().isComputed()) {
      throw Refusal.conflict("archive " + archive + " is not an aggregation archive");
    }
    return jobs.launch(
        jobs.create(JobKind.RECOMPUTE, archive, histories.history(archive).range(range)));
  }

  /** This node's jobs, newest first. */
  public List<Job> list(Caller caller) {
    caller.require(Role.VIEWER);
    return jobs.list();
  }

  public Job get(Caller caller, String id) {
    caller.require(Role.VIEWER);
    return jobs.get(id);
  }

  /** The job when it has ended, or as it is after ten minutes. */
  public Job await(Caller caller, String id) {
    Job job = get(caller, id);
    long deadline = time.elapsed() + LONGEST_WAIT_MILLIS;
    while (job.state() == Job.State.RUNNING && time.elapsed() < deadline && sleeper.sleep(100)) {
      job = jobs.get(id);
    }
    return job;
  }

  public Job stop(Caller caller, String id) {
    caller.require(Role.OPERATOR);
    jobs.stop(id);
    return jobs.get(id);
  }

  /** Resuming takes the role that may start such a job. */
  public Job resume(Caller caller, String id) {
    caller.require(Role.OPERATOR);
    caller.require(JobKind.of(jobs.get(id)).role());
    return jobs.resume(id);
  }

  public Download download(Caller caller, String id) throws IOException {
    caller.require(Role.OPERATOR);
    Job job = ended(id);
    if (job.state() != Job.State.COMPLETED || job.file() == null) {
      throw Refusal.conflict(
          "job "
              + id
              + (job.state() == Job.State.FAILED
                  ? " has failed: " + job.message()
                  : " has made no file"));
    }
    ExportOptions options = job.request(ExportRequest.class).options();
    return new Download(
        job.file(),
        ExportFormat.of(options).mediaType(options),
        resources
            .exports()
            .fileOf(job)
            .orElseThrow(
                () ->
                    Refusal.unknown(
                        "the file of job "
                            + id
                            + " is no longer in the export folder; export again")));
  }

  /** Deletes an ended job with its file. */
  public void delete(Caller caller, String id) throws IOException {
    caller.require(Role.OPERATOR);
    resources.exports().clear(ended(id));
    Files.deleteIfExists(resources.imports().ofJob(id));
    jobs.remove(id);
  }

  private Job ended(String id) {
    Job job = jobs.get(id);
    if (job.state() == Job.State.RUNNING) {
      throw Refusal.conflict("job " + id + " is still running; wait until it is completed");
    }
    return job;
  }
}
