package org.archivar.ejb.plant;

import jakarta.batch.operations.JobExecutionNotRunningException;
import jakarta.batch.runtime.BatchRuntime;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Job;

/** Hands jobs to the batch runtime, for callers and for the server itself. */
@ApplicationScoped
public class Launcher {
  /** The job parameter that holds the id of its {@link Job}. */
  public static final String ID = "id";

  /** So many completed jobs of one kind and archive stay listed. */
  private static final int COMPLETED_KEPT = 200;

  /** An offload comes with every cycle. */
  private static final int OFFLOADS_KEPT = 10;

  @Inject private Catalogue catalogue;

  /** Jobs that have ended while the catalogue could not be told. */
  private final Set<String> cutOff = ConcurrentHashMap.newKeySet();

  public void noteCutOff(String id) {
    cutOff.add(id);
  }

  /** They go on from their checkpoints. */
  void resumeCutOff() {
    for (String id : List.copyOf(cutOff)) {
      Optional<Job> job =
          catalogue.find(Job.class, id).filter(row -> row.state() == Job.State.RUNNING);
      cutOff.remove(id);
      try {
        job.ifPresent(this::launch);
      } catch (Refusal awayAgain) {
        cutOff.add(id);
        throw awayAgain;
      }
    }
  }

  /** Those of this server, not of the other node of a pair. */
  public List<Job> jobs() {
    return catalogue.all(Job.class).stream().filter(this::isOwn).toList();
  }

  public boolean isOwn(Job job) {
    return job.node().equals(catalogue.node());
  }

  /** A new job, or one that goes on from its checkpoint. */
  public Job launch(Job job) {
    return launch(job, manager -> {});
  }

  /** {@code alongside} is committed together with the job. */
  Job launch(Job job, Consumer<EntityManager> alongside) {
    job.on(catalogue.node()).resume();
    catalogue.write(
        manager -> {
          alongside.accept(manager);
          forgetOldOnesLike(job, manager);
          manager.merge(job);
        });
    Properties parameters = new Properties();
    parameters.setProperty(ID, job.id());
    BatchRuntime.getJobOperator().start(job.kind(), parameters);
    return job;
  }

  /** Their files stay. */
  private static void forgetOldOnesLike(Job job, EntityManager manager) {
    manager
        .createQuery(
            "select j from Job j where j.kind = :kind and j.archive = :archive and j.node = :node"
                + " and j.jobState = :state order by j.created desc",
            Job.class)
        .setParameter("kind", job.kind())
        .setParameter("archive", job.archive())
        .setParameter("node", job.node())
        .setParameter("state", Job.State.COMPLETED)
        .getResultList()
        .stream()
        .skip((job.kind().equals(Offloads.KIND) ? OFFLOADS_KEPT : COMPLETED_KEPT) - 1)
        .forEach(manager::remove);
  }

  /** It stops after the piece that it is at. */
  public void stop(Job job) {
    if (job.state() == Job.State.RUNNING && job.execution() == 0) {
      throw Refusal.conflict("job " + job.id() + " is only starting; try again in a moment");
    }
    try {
      if (job.state() == Job.State.RUNNING) {
        BatchRuntime.getJobOperator().stop(job.execution());
      }
    } catch (JobExecutionNotRunningException e) {
      throw Refusal.conflict("job " + job.id() + " has just ended");
    }
  }
}
