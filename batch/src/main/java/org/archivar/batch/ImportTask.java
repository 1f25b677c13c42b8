package org.archivar.batch;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.core.base.Refusal;
import org.archivar.core.importing.ImportLoader;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.plant.ImportFolder;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.service.Imports;
import org.jspecify.annotations.Nullable;

/**
 * Stores the samples that an import's check has staged. The checkpoint is a position in their file.
 */
@Named
@Dependent
public class ImportTask implements Task {
  @Inject private Plant plant;

  private Imports.@Nullable Request request;
  private @Nullable ImportLoader loader;
  private ImportLoader.Progress progress = ImportLoader.Progress.NONE;
  private Path file = Path.of("");

  @Override
  public void open(Job job) throws IOException {
    request = job.request(Imports.Request.class);
    file = ImportFolder.ofJob(job.id());
    if (job.checkpoint() != null) {
      progress = ImportLoader.Progress.of(job.checkpoint());
    }
    // After the last piece, the file may be gone already.
    if (progress.position() < request.end()) {
      if (!Files.exists(file)) {
        throw Refusal.conflict(
            "the import's file is no longer in the data folder; import again, which is safe");
      }
      loader = new ImportLoader(plant.historian(), job.archive(), file);
    }
  }

  @Override
  public @Nullable Piece next() throws IOException {
    long end = requireNonNull(request).end();
    if (progress.position() >= end) {
      return null;
    }
    progress = requireNonNull(loader).storeNext(progress);
    return new Piece(progress.checkpoint(), progress.samples(), (double) progress.position() / end);
  }

  @Override
  public Outcome finish() throws IOException {
    close();
    ImportFolder.discard(file);
    ObjectNode answer = progress.addTo(requireNonNull(request).answer());
    long skipped = answer.path("skipped").asLong();
    return new Outcome(skipped == 0 ? null : "bad cells skipped: " + skipped, answer);
  }

  @Override
  public void close() throws IOException {
    if (loader != null) {
      loader.close();
    }
  }
}
