package org.archivar.core.base.time;

/** Lets the calling thread wait. A test's sleeper moves its fake clock instead. */
@FunctionalInterface
public interface Sleeper {
  /** Returns false if the thread was interrupted, which it then still is. */
  boolean sleep(long millis);
}
