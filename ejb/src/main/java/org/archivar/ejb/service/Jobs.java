package org.archivar.ejb.service;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.SavedExport;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.ExportFolder;
import org.archivar.ejb.plant.ImportFolder;
import org.archivar.ejb.plant.Launcher;
import org.archivar.ejb.plant.SavedExports;

/** Starts batch jobs, and hands out their state and their files. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Jobs extends Service {
  /** A finished export. */
  public record Download(String name, String mediaType, java.nio.file.Path file) {}

  @Inject private ExportFolder folder;
  @Inject private SavedExports savedExports;
  @Inject private Catalogue catalogue;
  @Inject private Launcher launcher;

  @Needs(Role.OPERATOR)
  public Job export(String archive, ExportRequest request) throws IOException {
    return folder.launch(archive, request);
  }

  @Needs(Role.OPERATOR)
  public Job runSavedExport(String name) throws IOException {
    SavedExport export = savedExports.named(name);
    if (export.database() != null) {
      require(Role.ADMIN);
    }
    return savedExports.run(export);
  }

  @Needs(Role.OPERATOR)
  public Job stop(String id) {
    launcher.stop(get(id));
    return get(id);
  }

  @Needs(Role.OPERATOR)
  public Job resume(String id) {
    // Or two callers could both start it.
    synchronized (Jobs.class) {
      Job job = get(id);
      // It takes the role that may start such a job.
      require(
          switch (job.kind()) {
            case "sqlExport" -> Role.ADMIN;
            case "recompute" -> Role.ENGINEER;
            default -> Role.OPERATOR;
          });
      return job.state() == Job.State.STOPPED || job.state() == Job.State.FAILED
          ? launcher.launch(job)
          : job;
    }
  }

  @Needs(Role.VIEWER)
  public Job get(String id) {
    Job job =
        catalogue
            .find(Job.class, id)
            .orElseThrow(() -> Refusal.unknown("there is no job " + Refusal.quote(id)));
    if (!launcher.isOwn(job)) {
      throw Refusal.unknown("job " + id + " is on the node " + job.node() + "; ask there");
    }
    return job;
  }

  /** The job when it has ended, or as it stands when the time is up. */
  @Needs(Role.VIEWER)
  public Job await(String id, Duration longest) {
    long deadline = System.nanoTime() + longest.toNanos();
    Job job = get(id);
    try {
      while (job.state() == Job.State.RUNNING && System.nanoTime() - deadline < 0) {
        Thread.sleep(100);
        job = get(id);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return job;
  }

  @Needs(Role.VIEWER)
  public List<Job> list() {
    return launcher.jobs().stream()
        .sorted(Comparator.comparingLong(Job::created).reversed())
        .toList();
  }

  @Needs(Role.OPERATOR)
  public Download download(String id) throws IOException {
    Job job = ended(id);
    if (job.state() != Job.State.COMPLETED || job.file() == null) {
      throw Refusal.conflict(
          "job "
              + id
              + (job.state() == Job.State.FAILED
                  ? " has failed: " + job.message()
                  : " has made no file"));
    }
    ExportOptions options =
        job.kind().equals("export") ? job.request(ExportRequest.class).options() : null;
    return new Download(
        job.file(),
        options == null ? "application/octet-stream" : options.format().mediaType(options),
        folder
            .fileOf(job)
            .orElseThrow(
                () ->
                    Refusal.unknown(
                        "the file of job "
                            + id
                            + " is no longer in the export folder; export again")));
  }

  @Needs(Role.OPERATOR)
  public void delete(String id) throws IOException {
    folder.clear(ended(id));
    Files.deleteIfExists(ImportFolder.ofJob(id));
    catalogue.write(manager -> manager.remove(manager.getReference(Job.class, id)));
  }

  private Job ended(String id) {
    Job job = get(id);
    if (job.state() == Job.State.RUNNING) {
      throw Refusal.conflict("job " + id + " is still running; wait until it is completed");
    }
    return job;
  }
}
