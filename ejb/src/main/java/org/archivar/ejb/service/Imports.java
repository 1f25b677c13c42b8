package org.archivar.ejb.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.core.base.Refusal;
import org.archivar.core.importing.CheckedFile;
import org.archivar.core.importing.ImportCheck;
import org.archivar.core.importing.ImportLoader;
import org.archivar.core.importing.ImportOptions;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.ImportFolder;
import org.archivar.ejb.plant.Launcher;
import org.archivar.ejb.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Takes history in from files. A fault in the file is always the caller's answer, never a failed
 * job.
 */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Imports extends Service {
  public static final long MAX_BYTES = 4L << 30;

  /**
   * What an import job keeps.
   *
   * @param end the position in its staged file at which it is done
   * @param answer all of its result that the check has found
   */
  public record Request(long end, ObjectNode answer) {}

  /** The file, read only once the caller is known to be allowed. */
  @FunctionalInterface
  public interface Upload {
    InputStream open() throws IOException;
  }

  @Inject private Plant plant;
  @Inject private Launcher launcher;

  /** Changes nothing. */
  @Needs(Role.OPERATOR)
  public ObjectNode preview(String archive, ImportOptions options, Upload upload)
      throws IOException {
    return check(archive, options, upload, null).preview();
  }

  /** Returns when the samples are on the disk. */
  @Needs(Role.OPERATOR)
  public ObjectNode store(String archive, ImportOptions options, Upload upload) throws IOException {
    Path staged = ImportFolder.scratchFile();
    try {
      CheckedFile checked = check(archive, options, upload, staged);
      try (ImportLoader loader = new ImportLoader(plant.historian(), archive, staged)) {
        return loader.storeAll().addTo(checked.answer());
      }
    } finally {
      ImportFolder.discard(staged);
    }
  }

  @Needs(Role.OPERATOR)
  public Job start(String archive, ImportOptions options, Upload upload) throws IOException {
    Path staged = ImportFolder.scratchFile();
    try {
      CheckedFile checked = check(archive, options, upload, staged);
      Job job = new Job("import", archive, new Request(checked.end(), checked.answer()));
      ImportFolder.handOver(staged, job);
      return launcher.launch(job);
    } finally {
      ImportFolder.discard(staged);
    }
  }

  /** Unless it is a dry run, the archive has all the file's variables afterwards. */
  private CheckedFile check(
      String archive, ImportOptions options, Upload upload, @Nullable Path staged)
      throws IOException {
    if (options.create()) {
      require(Role.ENGINEER);
    }
    ImportCheck check = new ImportCheck(plant.historian()::snapshot, archive, options);
    Path file = ImportFolder.scratchFile();
    try {
      Files.copy(upload.open(), file);
      CheckedFile checked = check.read(file, staged);
      if (!checked.missing().isEmpty()) {
        plant.reconfigure(caller(), checked::withMissing, staged == null);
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
