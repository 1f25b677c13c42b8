package org.archivar.core.tasks;

/** Runs tasks in the background. Tasks of one lane run one after the other, in their order. */
@FunctionalInterface
public interface TaskLanes {
  /** Returns at once and never throws, so it may be called under the engine lock. */
  void submit(String lane, Runnable task);
}
