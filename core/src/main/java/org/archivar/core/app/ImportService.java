package org.archivar.core.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.core.access.Caller;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Job;
import org.archivar.core.catalogue.Role;
import org.archivar.core.importing.CheckedFile;
import org.archivar.core.importing.ImportCheck;
import org.archivar.core.importing.ImportLoader;
import org.archivar.core.jobs.ImportFolder;
import org.archivar.core.jobs.JobKind;
import org.archivar.core.jobs.JobQueue;
import org.archivar.core.jobs.StagedImport;
import org.archivar.core.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Takes history in from files. A fault in the file is always the caller's answer, never a failed
 * job.
 */
public final class ImportService {
  private static final long MAX_BYTES = 4L << 30;

  private final Plant plant;
  private final ConfigurationEditor editor;
  private final ImportFolder folder;
  private final JobQueue jobs;

  public ImportService(
      Plant plant, ConfigurationEditor editor, ImportFolder folder, JobQueue jobs) {
    this.plant = plant;
    this.editor = editor;
    this.folder = folder;
    this.jobs = jobs;
  }

  /** Tells what the import would do, and changes nothing. */
  public ObjectNode preview(Caller caller, ImportRequest request) throws IOException {
    caller.require(JobKind.IMPORT.role());
    return check(caller, request, null).preview();
  }

  /** Returns when the samples are on the disk. */
  public ObjectNode store(Caller caller, ImportRequest request) throws IOException {
    caller.require(JobKind.IMPORT.role());
    Path staged = folder.scratchFile();
    try {
      CheckedFile checked = check(caller, request, staged);
      try (ImportLoader loader =
          new ImportLoader(plant.historian().ingest(), request.archive(), staged)) {
        return loader.storeAll().addTo(checked.answer());
      }
    } finally {
      ImportFolder.discard(staged);
    }
  }

  /** Checks the file, and has a job store it. */
  public Job start(Caller caller, ImportRequest request) throws IOException {
    caller.require(JobKind.IMPORT.role());
    Path staged = folder.scratchFile();
    try {
      CheckedFile checked = check(caller, request, staged);
      Job job =
          jobs.create(
              JobKind.IMPORT, request.archive(), new StagedImport(checked.end(), checked.answer()));
      folder.handOver(staged, job);
      return jobs.launch(job);
    } finally {
      ImportFolder.discard(staged);
    }
  }

  /**
   * Without a file to stage the samples in, it is a dry run. Else the archive has all the file's
   * variables afterwards.
   */
  private CheckedFile check(Caller caller, ImportRequest request, @Nullable Path staged)
      throws IOException {
    if (request.options().create()) {
      caller.require(Role.ENGINEER);
    }
    ImportCheck check =
        new ImportCheck(plant.historian().ingest(), request.archive(), request.options());
    Path file = folder.scratchFile();
    try {
      Files.copy(request.file().limitedTo(MAX_BYTES), file);
      CheckedFile checked = check.read(file, staged);
      if (!checked.missing().isEmpty()) {
        editor.edit(caller, checked::withMissing, staged == null);
      }
      return checked;
    } catch (IOException e) {
      throw new Refusal(
          Refusal.Reason.STORAGE,
          "the file could not be received and kept in the data folder ("
              + e.getMessage()
              + "); check the free space and send it again");
    } finally {
      ImportFolder.discard(file);
    }
  }
}
