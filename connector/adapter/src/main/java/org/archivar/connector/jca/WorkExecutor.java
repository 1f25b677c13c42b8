package org.archivar.connector.jca;

import jakarta.resource.spi.work.Work;
import jakarta.resource.spi.work.WorkException;
import jakarta.resource.spi.work.WorkManager;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** The container's work manager as the executor that links and protocol libraries ask for. */
final class WorkExecutor extends AbstractExecutorService {
  private final WorkManager manager;

  WorkExecutor(WorkManager manager) {
    this.manager = manager;
  }

  @Override
  public void execute(Runnable task) {
    try {
      manager.scheduleWork(
          new Work() {
            @Override
            public void run() {
              task.run();
            }

            /** Long work ends when the adapter stops its links and drivers. */
            @Override
            public void release() {}
          });
    } catch (WorkException e) {
      throw new RejectedExecutionException(e);
    }
  }

  @Override
  public void shutdown() {
    throw ownedByContainer();
  }

  @Override
  public List<Runnable> shutdownNow() {
    throw ownedByContainer();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) {
    throw ownedByContainer();
  }

  @Override
  public boolean isShutdown() {
    return false;
  }

  @Override
  public boolean isTerminated() {
    return false;
  }

  private static RuntimeException ownedByContainer() {
    return new UnsupportedOperationException("the container owns these threads");
  }
}
