package org.archivar.core.tasks;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.archivar.core.base.Events;
import org.jspecify.annotations.Nullable;

/**
 * Lanes on an executor. A lane takes one thread while it has tasks, so a slow lane holds up no
 * other. Tasks wait until {@link #open} is called.
 */
public final class OrderedLanes implements TaskLanes {
  static final int MAX_TASKS_PER_LANE = 10_000;
  private static final Logger LOG = System.getLogger(OrderedLanes.class.getName());

  /** The state of a lane, guarded by the lock of the lanes. */
  private static final class Lane {
    final String name;

    /** A running task stays at the head until it has ended. */
    final Deque<Runnable> tasks = new ArrayDeque<>();

    boolean hasWorker;
    boolean rejectionReported;

    Lane(String name) {
      this.name = name;
    }
  }

  private final Executor executor;
  private final Events events;
  private final Object lock = new Object();

  /** Only lanes that have tasks. */
  @GuardedBy("lock")
  private final Map<String, Lane> lanes = new HashMap<>();

  @GuardedBy("lock")
  private boolean open;

  public OrderedLanes(Executor executor, Events events) {
    this.executor = executor;
    this.events = events;
  }

  /** Starts the tasks that have waited, and from now on each task as soon as its lane is free. */
  public void open() {
    synchronized (lock) {
      open = true;
    }
    retry();
  }

  /** Lets running tasks end, and starts no further one. */
  public void close() {
    synchronized (lock) {
      open = false;
    }
  }

  /** Starts the lanes for which the executor has had no thread. Call it every second or so. */
  public void retry() {
    List<Lane> all;
    synchronized (lock) {
      all = List.copyOf(lanes.values());
    }
    all.forEach(this::startIfIdle);
  }

  /** The number of tasks in all lanes, including those that are running. */
  public int waiting() {
    synchronized (lock) {
      return lanes.values().stream().mapToInt(lane -> lane.tasks.size()).sum();
    }
  }

  @Override
  public void submit(String name, Runnable task) {
    Lane lane;
    boolean accepted;
    synchronized (lock) {
      lane = lanes.computeIfAbsent(name, Lane::new);
      accepted = lane.tasks.size() < MAX_TASKS_PER_LANE && lane.tasks.add(task);
    }
    if (!accepted) {
      raise(MAX_TASKS_PER_LANE + " errands of " + name + " are waiting; a further one is dropped");
    }
    startIfIdle(lane);
  }

  private void startIfIdle(Lane lane) {
    synchronized (lock) {
      if (!open || lane.hasWorker || lane.tasks.isEmpty()) {
        return;
      }
      lane.hasWorker = true;
    }
    try {
      executor.execute(() -> drain(lane));
    } catch (RuntimeException | Error e) {
      boolean reported;
      synchronized (lock) {
        lane.hasWorker = false;
        reported = lane.rejectionReported;
        lane.rejectionReported = true;
      }
      if (!reported) {
        raise("the tasks of " + lane.name + " get no thread, and wait for one: " + e);
      }
    }
  }

  private void drain(Lane lane) {
    for (Runnable task = next(lane, false); task != null; task = next(lane, true)) {
      try {
        task.run();
      } catch (RuntimeException | Error e) {
        reportFailure(lane, e);
      }
    }
  }

  private void reportFailure(Lane lane, Throwable failure) {
    try {
      LOG.log(Level.ERROR, "A task of " + lane.name + " failed", failure);
      raise("a task of " + lane.name + " failed: " + failure);
    } catch (OutOfMemoryError stillShortOfMemory) {
      // The report needs memory too. The lane must go on without the report.
    }
  }

  /** Returns the task to run next. With null, the worker has given up the lane. */
  private @Nullable Runnable next(Lane lane, boolean headHasRun) {
    synchronized (lock) {
      if (headHasRun) {
        lane.tasks.remove();
      }
      if (lane.tasks.isEmpty()) {
        lanes.remove(lane.name);
      }
      lane.hasWorker = open && !lane.tasks.isEmpty();
      return lane.hasWorker ? lane.tasks.element() : null;
    }
  }

  private void raise(String message) {
    events.raise(Events.Severity.ERROR, "action-failed", "server", message);
  }
}
