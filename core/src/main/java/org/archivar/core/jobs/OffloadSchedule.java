package org.archivar.core.jobs;

import java.io.IOException;
import java.util.Map;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Job;
import org.archivar.core.engine.Historian;
import org.archivar.core.plant.Plant;

/**
 * Has expired cycles deleted and closed ones mirrored, and starts a job for each archive with
 * cycles to offload.
 */
public record OffloadSchedule(Plant plant, Catalogue catalogue, JobQueue jobs) {
  public void runDue() throws IOException {
    Historian historian = plant.historian();
    for (String archive : historian.retention().runDue(historian.histories()::snapshot)) {
      if (catalogue.isAway()) {
        return;
      }
      // A job that someone has stopped holds the offload until it is resumed or deleted.
      Job latest = catalogue.latestJob(JobKind.OFFLOAD.label(), archive).orElse(null);
      if (latest == null || latest.state() == Job.State.COMPLETED) {
        jobs.launch(jobs.create(JobKind.OFFLOAD, archive, Map.of()));
      } else if (latest.state() == Job.State.FAILED) {
        jobs.resume(latest.id());
      }
    }
  }
}
