package org.archivar.core.tasks;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/**
 * Runs recurring work in the background, each named task at most once at a time. A failure is
 * logged, and the task runs again at its next turn. Any thread may call any method.
 */
public final class RecurringTasks {
  private static final Logger LOG = System.getLogger(RecurringTasks.class.getName());
  private static final long PAUSE_AFTER_FAILURE_MILLIS = 500;

  /** Runs a task once, after a delay. */
  @FunctionalInterface
  public interface Timer {
    void schedule(Runnable task, long delayMillis);
  }

  private record Repetition(String name, LongSupplier work) {}

  private final Executor executor;
  private final Timer timer;
  private final Set<String> running = ConcurrentHashMap.newKeySet();
  private final Queue<Repetition> rejected = new ConcurrentLinkedQueue<>();
  private volatile boolean stopped;

  public RecurringTasks(Executor executor, Timer timer) {
    this.executor = executor;
    this.timer = timer;
  }

  /** Runs the work on the calling thread, and logs what it throws instead of passing that on. */
  public static void runLogged(String name, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      LOG.log(Level.ERROR, "Failed at " + name, e);
    }
  }

  /** Starts the work on the executor, unless the last work of this name is still running. */
  public void startUnlessRunning(String name, Runnable work) {
    if (stopped || !running.add(name)) {
      return;
    }
    try {
      executor.execute(
          () -> {
            try {
              runLogged(name, work);
            } finally {
              running.remove(name);
            }
          });
    } catch (RuntimeException | Error e) {
      running.remove(name);
      LOG.log(Level.WARNING, "No thread for " + name + ": " + e);
    }
  }

  /**
   * Runs the work on the timer, now and then again and again. The work returns the pause before its
   * next run, in milliseconds.
   */
  public void repeat(String name, LongSupplier work) {
    schedule(new Repetition(name, work), 0);
  }

  /** Resumes the repetitions that the timer has rejected. Call it every second or so. */
  public void retry() {
    for (int left = rejected.size(); left > 0; left--) {
      Repetition repetition = rejected.poll();
      if (repetition != null) {
        schedule(repetition, 0);
      }
    }
  }

  private void schedule(Repetition repetition, long delayMillis) {
    if (stopped) {
      return;
    }
    try {
      timer.schedule(() -> run(repetition), delayMillis);
    } catch (RuntimeException | Error e) {
      rejected.add(repetition);
      LOG.log(Level.WARNING, "No timer for " + repetition.name + ": " + e);
    }
  }

  private void run(Repetition repetition) {
    long[] pause = {PAUSE_AFTER_FAILURE_MILLIS};
    try {
      if (!stopped) {
        runLogged(repetition.name, () -> pause[0] = repetition.work.getAsLong());
      }
    } finally {
      schedule(repetition, pause[0]);
    }
  }

  /** Starts no further work. Long work that is running should ask {@link #isStopped}. */
  public void stop() {
    stopped = true;
  }

  public boolean isStopped() {
    return stopped;
  }
}
