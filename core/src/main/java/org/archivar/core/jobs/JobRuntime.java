package org.archivar.core.jobs;

/** Runs jobs in the background: Jakarta Batch on a server. */
public interface JobRuntime {
  /** Starts an execution of the saved job, and returns at once. */
  void start(String kind, String id);

  /** Has the execution stop after its present piece. Returns false if it has already ended. */
  boolean stop(long execution);
}
