package org.archivar.core.jobs;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Job;
import org.archivar.core.importing.ImportLoader;
import org.jspecify.annotations.Nullable;

/**
 * Stores the samples that an import's check has staged. The checkpoint is a position in their file.
 */
final class ImportTask implements JobTask {
  private final StagedImport request;
  private final Path file;
  private @Nullable ImportLoader loader;
  private ImportLoader.Progress progress;

  ImportTask(TaskResources resources, Job job) throws IOException {
    request = job.request(StagedImport.class);
    file = resources.imports().ofJob(job.id());
    progress =
        job.checkpoint() == null
            ? ImportLoader.Progress.NONE
            : ImportLoader.Progress.of(job.checkpoint());
    // After the last piece, the file may be gone already.
    if (progress.position() < request.end()) {
      if (!Files.exists(file)) {
        throw Refusal.conflict(
            "the import's file is no longer in the data folder; import again, which is safe");
      }
      loader = new ImportLoader(resources.plant().historian().ingest(), job.archive(), file);
    }
  }

  @Override
  public @Nullable Piece next() throws IOException {
    if (progress.position() >= request.end()) {
      return null;
    }
    progress = requireNonNull(loader).storeNext(progress);
    return new Piece(
        progress.checkpoint(), progress.samples(), (double) progress.position() / request.end());
  }

  @Override
  public Outcome finish() throws IOException {
    close();
    ImportFolder.discard(file);
    ObjectNode answer = progress.addTo(request.answer());
    long skipped = answer.path("skipped").asLong();
    return new Outcome(skipped == 0 ? null : "bad cells skipped: " + skipped, answer);
  }

  @Override
  public void close() throws IOException {
    if (loader != null) {
      loader.close();
      loader = null;
    }
  }
}
