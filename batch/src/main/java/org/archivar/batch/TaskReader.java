package org.archivar.batch;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.chunk.AbstractItemReader;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.Serializable;
import org.archivar.core.jobs.JobTask;
import org.jspecify.annotations.Nullable;

/** An item is a piece of the job's task, done by the time it is read. */
@Named
@Dependent
@Transactional(Transactional.TxType.NOT_SUPPORTED)
public class TaskReader extends AbstractItemReader {
  @Inject private CurrentJob job;
  @Inject private StepContext step;

  private @Nullable JobTask task;

  @Override
  public void open(@Nullable Serializable unused) throws IOException {
    task = job.begin();
  }

  @Override
  public JobTask.@Nullable Piece readItem() throws IOException {
    JobTask.Piece piece = requireNonNull(task).next();
    if (piece == null) {
      step.setTransientUserData(task.finish());
    }
    return piece;
  }

  @Override
  public void close() throws IOException {
    if (task != null) {
      task.close();
      task = null;
    }
  }
}
