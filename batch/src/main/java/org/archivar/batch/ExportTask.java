package org.archivar.batch;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.List;
import org.archivar.core.export.ExportJobFile;
import org.archivar.core.model.ExportRequest;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.plant.DataFolder;
import org.archivar.ejb.plant.ExportFolder;
import org.jspecify.annotations.Nullable;

/** Writes the draft of a file piece by piece, and gives it its name at the end. */
@Named
@Dependent
public class ExportTask implements Task {
  /** A stop waits for the piece, and each piece costs two syncs. */
  private static final int FIRST_PIECE = 50_000;

  private static final int LARGEST_PIECE = 1_000_000;

  @Inject private ExportFolder folder;

  private @Nullable ExportJobFile draft;

  @Override
  public void open(Job job) throws IOException {
    draft =
        new ExportJobFile(
            folder.check(job.archive(), job.request(ExportRequest.class)),
            DataFolder.exports().resolve(requireNonNull(job.file())),
            job.checkpoint());
  }

  @Override
  public @Nullable Piece next() throws IOException {
    ExportJobFile file = requireNonNull(draft);
    return file.advance(Math.min(LARGEST_PIECE, FIRST_PIECE + file.samples()))
        ? new Piece(file.checkpoint(), file.samples(), file.progress())
        : null;
  }

  @Override
  public Outcome finish() throws IOException {
    List<String> warnings = requireNonNull(draft).publish();
    return new Outcome(warnings.isEmpty() ? null : String.join("; ", warnings), null);
  }

  @Override
  public void close() throws IOException {
    if (draft != null) {
      draft.close();
    }
  }
}
