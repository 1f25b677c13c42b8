package org.archivar.batch;

import jakarta.batch.api.chunk.AbstractItemWriter;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import org.archivar.core.jobs.JobTask;

/** Notes how far the job has come. */
@Named
@Dependent
public class CheckpointWriter extends AbstractItemWriter {
  @Inject private CurrentJob job;

  @Override
  public void writeItems(List<Object> pieces) {
    job.checkpoint((JobTask.Piece) pieces.get(pieces.size() - 1));
  }
}
