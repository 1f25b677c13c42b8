package org.archivar.ejb.plant;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Runs recurring work in the background, each kind once at a time. A failure is logged, and the
 * next turn comes.
 */
@ApplicationScoped
public class Chores {
  private static final Logger LOG = System.getLogger(Chores.class.getName());

  @Resource private ManagedExecutorService executor;
  @Resource private ManagedScheduledExecutorService scheduler;

  private final Set<String> busy = ConcurrentHashMap.newKeySet();
  private volatile boolean stopped;

  void stop() {
    stopped = true;
  }

  public boolean isStopped() {
    return stopped;
  }

  /** For pauses shorter than the second that an EJB timer takes at best. The work must be quick. */
  public void repeat(String name, LongSupplier pauseMillis, Runnable work) {
    var unused =
        scheduler.schedule(
            () -> {
              if (!stopped) {
                guarded(name, work);
                repeat(name, pauseMillis, work);
              }
            },
            pauseMillis.getAsLong(),
            TimeUnit.MILLISECONDS);
  }

  /** Unless its last turn is still running. */
  public void start(String name, Runnable work) {
    if (!stopped && busy.add(name)) {
      try {
        executor.execute(
            () -> {
              try {
                guarded(name, work);
              } finally {
                busy.remove(name);
              }
            });
      } catch (RejectedExecutionException e) {
        busy.remove(name);
      }
    }
  }

  static void guarded(String name, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.log(Level.ERROR, "Failed at " + name, e);
    }
  }
}
