package org.archivar.core.jobs;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Job;
import org.archivar.core.catalogue.Transaction;

/** This node's jobs: saves them in the catalogue, and hands them to the runtime. */
public final class JobQueue {
  private final Catalogue catalogue;
  private final JobRuntime runtime;
  private final TimeSource time;

  /** Keeps two callers from both resuming one job. */
  private final Object resuming = new Object();

  /** Jobs that are running in the catalogue, and whose execution has ended. */
  private final Set<String> cutOff = ConcurrentHashMap.newKeySet();

  public JobQueue(Catalogue catalogue, JobRuntime runtime, TimeSource time) {
    this.catalogue = catalogue;
    this.runtime = runtime;
    this.time = time;
  }

  /** A job that is not yet saved. The request is kept as JSON. */
  public Job create(JobKind kind, String archive, Object request) {
    return new Job(kind.label(), archive, request, catalogue.node(), time.now());
  }

  /** Starts a new job, or has an old one go on from its checkpoint. */
  public Job launch(Job job) {
    return launch(job, transaction -> {});
  }

  /** {@code alongside} is committed together with the job. */
  Job launch(Job job, Consumer<Transaction> alongside) {
    job.resume();
    catalogue.write(
        transaction -> {
          alongside.accept(transaction);
          // The files of forgotten jobs stay.
          transaction.completedJobs(job.kind(), job.archive()).stream()
              .skip(JobKind.of(job).completedKept() - 1)
              .forEach(transaction::remove);
          transaction.save(job);
        });
    runtime.start(job.kind(), job.id());
    return job;
  }

  /** This node's jobs, newest first. */
  public List<Job> list() {
    return catalogue.all(Job.class).stream()
        .filter(this::isOwn)
        .sorted(Comparator.comparingLong(Job::created).reversed())
        .toList();
  }

  /** Refuses an unknown job, and a job of the other node of a pair. */
  public Job get(String id) {
    Job job =
        catalogue
            .find(Job.class, id)
            .orElseThrow(() -> Refusal.unknown("there is no job " + Refusal.quote(id)));
    if (!isOwn(job)) {
      throw Refusal.unknown("job " + id + " is on the node " + job.node() + "; ask there");
    }
    return job;
  }

  private boolean isOwn(Job job) {
    return job.node().equals(catalogue.node());
  }

  /** Changes the saved job. */
  void update(String id, Consumer<Job> change) {
    catalogue.write(transaction -> change.accept(transaction.find(Job.class, id).orElseThrow()));
  }

  public void remove(String id) {
    catalogue.write(transaction -> transaction.find(Job.class, id).ifPresent(transaction::remove));
  }

  /** Has a running job stop after the piece that it is at. */
  public void stop(String id) {
    Job job = get(id);
    if (job.state() != Job.State.RUNNING) {
      return;
    }
    if (job.execution() == 0) {
      throw Refusal.conflict("job " + id + " is only starting; try again in a moment");
    }
    if (!runtime.stop(job.execution())) {
      throw Refusal.conflict("job " + id + " has just ended");
    }
  }

  /** Has a stopped or failed job go on. Any other job stays as it is. */
  public Job resume(String id) {
    synchronized (resuming) {
      Job job = get(id);
      return job.state() == Job.State.STOPPED || job.state() == Job.State.FAILED
          ? launch(job)
          : job;
    }
  }

  void markCutOff(String id) {
    cutOff.add(id);
  }

  /** Resumes the jobs that the end of the server, or an outage of the catalogue, has cut off. */
  public void resumeCutOff() {
    if (catalogue.isAway()) {
      return;
    }
    for (String id : List.copyOf(cutOff)) {
      Optional<Job> job =
          catalogue.find(Job.class, id).filter(row -> row.state() == Job.State.RUNNING);
      cutOff.remove(id);
      try {
        job.ifPresent(this::launch);
      } catch (RuntimeException notStarted) {
        cutOff.add(id);
        throw notStarted;
      }
    }
  }
}
