package org.archivar.core.tasks;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.Map;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.TimeSource;

/**
 * Keeps an unexpected failure of one part away from the other parts, and reports it. The first
 * failure of a step raises an event at once. While the step goes on failing, one event a minute
 * tells how often. Any thread may call any method.
 */
public final class FailureReporter {
  public static final String EVENT_KIND = "internal-error";

  private static final Logger LOG = System.getLogger(FailureReporter.class.getName());
  private static final long QUIET_MILLIS = 60_000;

  private record Step(String source, String what) {}

  private record LastEvent(long raisedAt, long failuresSince) {}

  private final Events events;
  private final TimeSource time;
  private final Object lock = new Object();

  @GuardedBy("lock")
  private final Map<Step, LastEvent> lastEvents = new HashMap<>();

  public FailureReporter(Events events, TimeSource time) {
    this.events = events;
    this.time = time;
  }

  /**
   * Runs the work, and reports what it throws instead of passing that on.
   *
   * @param source the source of the event: an archive's id, or "server"
   * @param what the step, as the subject of "... failed"
   * @return whether the work has succeeded
   */
  public boolean isolate(String source, String what, Runnable work) {
    try {
      work.run();
      return true;
    } catch (RuntimeException | Error e) {
      report(source, what, e);
      return false;
    }
  }

  /** Reports a failure that the caller has caught. The parameters are those of {@link #isolate}. */
  public void report(String source, String what, Throwable failure) {
    Step step = new Step(source, what);
    long elapsed = time.elapsed();
    long failures;
    synchronized (lock) {
      LastEvent last = lastEvents.get(step);
      failures = last == null ? 1 : last.failuresSince + 1;
      if (last != null && elapsed - last.raisedAt < QUIET_MILLIS) {
        lastEvents.put(step, new LastEvent(last.raisedAt, failures));
        return;
      }
      lastEvents.put(step, new LastEvent(elapsed, 0));
    }
    LOG.log(Level.ERROR, source + ": " + what + " failed", failure);
    events.raise(
        Events.Severity.ERROR,
        EVENT_KIND,
        source,
        what
            + (failures == 1 ? " failed: " : " failed " + failures + " more times, last with: ")
            + failure);
  }
}
