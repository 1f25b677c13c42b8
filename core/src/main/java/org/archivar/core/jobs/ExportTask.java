package org.archivar.core.jobs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.archivar.core.catalogue.Job;
import org.archivar.core.export.ExportJobFile;
import org.archivar.core.model.ExportRequest;
import org.jspecify.annotations.Nullable;

/** Writes the draft of a file piece by piece, and gives it its name at the end. */
final class ExportTask implements JobTask {
  /**
   * Pieces grow from this size, since a stop waits for the piece, and each piece costs two syncs.
   */
  private static final int FIRST_PIECE = 50_000;

  private static final int LARGEST_PIECE = 1_000_000;

  private final ExportJobFile file;

  ExportTask(TaskResources resources, Job job) throws IOException {
    file =
        new ExportJobFile(
            resources.router().get().export(job.archive(), job.request(ExportRequest.class)),
            resources.exports().pathOf(requireNonNull(job.file())),
            job.checkpoint());
  }

  @Override
  public @Nullable Piece next() throws IOException {
    return file.advance(Math.min(LARGEST_PIECE, FIRST_PIECE + file.samples()))
        ? new Piece(file.checkpoint(), file.samples(), file.progress())
        : null;
  }

  @Override
  public Outcome finish() throws IOException {
    return Outcome.warningOf(file.publish());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
