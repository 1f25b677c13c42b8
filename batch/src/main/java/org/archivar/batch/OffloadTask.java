package org.archivar.batch;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Offloads an archive's due cycles, one to a piece. The target itself tells what it has, so there
 * is no checkpoint to keep.
 */
@Named
@Dependent
public class OffloadTask implements Task {
  @Inject private Plant plant;

  private String archive = "";
  private long samples;
  private int done;
  private int due;

  @Override
  public void open(Job job) throws IOException {
    archive = job.archive();
    samples = job.samples();
    due = plant.historian().retention().backlog(plant.historian().snapshot(), archive);
  }

  @Override
  public @Nullable Piece next() throws IOException {
    long moved = plant.historian().retention().offload(plant.historian().snapshot(), archive);
    if (moved < 0) {
      return null;
    }
    samples += moved;
    done++;
    return new Piece("", samples, (double) done / Math.max(done, due));
  }
}
