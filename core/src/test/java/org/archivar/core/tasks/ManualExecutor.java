package org.archivar.core.tasks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/** An executor and timer whose work runs when the test says so, and that can reject work. */
final class ManualExecutor implements Executor, RecurringTasks.Timer {
  final Deque<Runnable> waiting = new ArrayDeque<>();
  final List<Long> delays = new ArrayList<>();
  boolean rejects;

  @Override
  public void execute(Runnable work) {
    if (rejects) {
      throw new RejectedExecutionException("full");
    }
    waiting.add(work);
  }

  @Override
  public void schedule(Runnable work, long delayMillis) {
    execute(work);
    delays.add(delayMillis);
  }

  /** Runs the work that is waiting now. */
  void runWaiting() {
    for (int left = waiting.size(); left > 0; left--) {
      waiting.remove().run();
    }
  }
}
