package org.archivar.core.jobs;

import java.io.IOException;
import org.archivar.core.catalogue.Job;
import org.archivar.core.engine.Historian;
import org.jspecify.annotations.Nullable;

/**
 * Offloads an archive's due cycles, one to a piece. The target tells what it has, so there is no
 * checkpoint.
 */
final class OffloadTask implements JobTask {
  private final Historian historian;
  private final String archive;
  private final int due;
  private long samples;
  private int done;

  OffloadTask(TaskResources resources, Job job) throws IOException {
    historian = resources.plant().historian();
    archive = job.archive();
    samples = job.samples();
    due = historian.retention().backlog(historian.histories().snapshot(), archive);
  }

  @Override
  public @Nullable Piece next() throws IOException {
    long moved = historian.retention().offload(historian.histories().snapshot(), archive);
    if (moved < 0) {
      return null;
    }
    samples += moved;
    done++;
    return new Piece("", samples, (double) done / Math.max(done, due));
  }
}
