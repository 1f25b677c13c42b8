package org.archivar.batch;

import jakarta.batch.runtime.BatchRuntime;
import jakarta.batch.runtime.context.JobContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.archivar.core.query.Query;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.plant.DataFolder;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.service.Jobs;

/** The catalogue's row of the job that this thread is running. */
@Dependent
public class CurrentJob {
  @Inject private JobContext context;
  @Inject private Catalogue catalogue;
  @Inject private Plant plant;

  private String id() {
    return BatchRuntime.getJobOperator()
        .getParameters(context.getExecutionId())
        .getProperty(Jobs.ID);
  }

  private Job job() {
    return catalogue.find(Job.class, id()).orElseThrow();
  }

  Query query() throws IOException {
    Job job = job();
    return plant.historian().history(job.archive()).select(job.selection());
  }

  Path file() {
    return DataFolder.exports().resolve(job().fileName());
  }

  void update(Consumer<Job> change) {
    String id = id();
    catalogue.write(manager -> change.accept(manager.find(Job.class, id)));
  }
}
