package org.archivar.core.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.time.Times;
import org.archivar.core.catalogue.Job;
import org.archivar.core.catalogue.Transaction;
import org.archivar.core.export.Export;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.RetentionPolicy;
import org.archivar.core.model.SavedExport;
import org.archivar.core.model.Selection;
import org.archivar.core.plant.Plant;
import org.archivar.core.remote.ArchiveRouter;
import org.archivar.core.sql.SqlExport;

/**
 * Starts the jobs that export: to a file or a database, as a client asks or as a saved export says.
 */
public final class ExportJobs {
  private final Plant plant;
  private final Supplier<ArchiveRouter> router;
  private final JobQueue jobs;
  private final ExportFolder folder;
  private final TimeSource time;

  public ExportJobs(
      Plant plant,
      Supplier<ArchiveRouter> router,
      JobQueue jobs,
      ExportFolder folder,
      TimeSource time) {
    this.plant = plant;
    this.router = router;
    this.jobs = jobs;
    this.folder = folder;
    this.time = time;
  }

  /** A file name that the request gives is refused if it is taken. */
  public Job toFile(String archive, ExportRequest request) throws IOException {
    Export export = router.get().export(archive, request);
    return folder.launch(
        archive, export, request.options().has(ExportOption.FILE_NAME), transaction -> {});
  }

  public Job toDatabase(String archive, RetentionPolicy.Sql target, Selection selection)
      throws IOException {
    return toDatabase(archive, target, selection, transaction -> {});
  }

  private Job toDatabase(
      String archive,
      RetentionPolicy.Sql target,
      Selection selection,
      Consumer<Transaction> alongside)
      throws IOException {
    router.get().check(archive, selection);
    return jobs.launch(
        jobs.create(
            JobKind.SQL_EXPORT, archive, new SqlExport.Request(target, selection).at(time.now())),
        alongside);
  }

  public SavedExport saved(String name) {
    SavedExport export = plant.configuration().exports().get(name);
    if (export == null) {
      throw Refusal.unknown("there is no saved export " + Refusal.quote(name));
    }
    return export;
  }

  public Job run(SavedExport export) throws IOException {
    return run(export, export.request(), transaction -> {});
  }

  /**
   * Runs a saved export for the start or end of an archive. The event is what a webhook would be
   * sent.
   */
  public Job runForEvent(SavedExport export, JsonNode event) throws IOException {
    ExportRequest request =
        export.atEventOf(
            event.path("archive").asText(),
            Times.parse(event.path("time").asText(), ZoneOffset.UTC),
            event.hasNonNull("lot"),
            plant.configuration());
    return run(export, request, transaction -> {});
  }

  /**
   * The files of a saved export are numbered. {@code alongside} is committed together with the job.
   */
  Job run(SavedExport export, ExportRequest request, Consumer<Transaction> alongside)
      throws IOException {
    RetentionPolicy.Sql database = export.database();
    return database == null
        ? folder.launch(
            export.archive(), router.get().export(export.archive(), request), false, alongside)
        : toDatabase(export.archive(), database, request.selection(), alongside);
  }
}
