package org.archivar.core.base.time;

/** Where the historian reads the time, so that a test can run a year in milliseconds. */
public interface TimeSource {
  /** The wall clock in UTC milliseconds. It may jump. */
  long now();

  /** Milliseconds since some fixed moment. This time never jumps. */
  long elapsed();
}
