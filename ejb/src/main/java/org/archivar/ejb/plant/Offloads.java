package org.archivar.ejb.plant;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.archivar.core.engine.Historian;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Job;

/**
 * Has expired cycles deleted and closed ones mirrored, and starts a job for each archive that has
 * some to offload.
 */
@ApplicationScoped
public class Offloads {
  static final String KIND = "offload";

  @Inject private Plant plant;
  @Inject private Catalogue catalogue;
  @Inject private Launcher launcher;
  @Inject private Readiness readiness;

  void tend() throws IOException {
    if (!readiness.isUp()) {
      return;
    }
    Historian historian = plant.historian();
    for (String archive : historian.retention().tend(historian::snapshot)) {
      if (catalogue.isAway()) {
        return;
      }
      List<Job> jobs =
          catalogue.read(
              manager ->
                  manager
                      .createQuery(
                          "select j from Job j where j.kind = :kind and j.archive = :archive and"
                              + " j.node = :node order by j.created desc",
                          Job.class)
                      .setParameter("node", catalogue.node())
                      .setParameter("kind", KIND)
                      .setParameter("archive", archive)
                      .setMaxResults(1)
                      .getResultList());
      Job.State latest = jobs.isEmpty() ? Job.State.COMPLETED : jobs.get(0).state();
      // One that someone has stopped holds the offload until it is resumed or deleted.
      if (latest == Job.State.FAILED) {
        launcher.launch(jobs.get(0));
      } else if (latest == Job.State.COMPLETED) {
        launcher.launch(new Job(KIND, archive, Map.of()));
      }
    }
  }
}
