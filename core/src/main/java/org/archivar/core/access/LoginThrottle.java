package org.archivar.core.access;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.archivar.core.base.time.Sleeper;
import org.archivar.core.base.time.TimeSource;

/**
 * Slows failed logins. A failure is answered after a delay that grows with each, and until then the
 * name's other attempts wait too, so guessing in parallel gains nothing. Nobody is ever locked out.
 */
final class LoginThrottle {
  private static final long STEP_MILLIS = 250;
  private static final long FORGET_AFTER_MILLIS = 5 * 60_000;
  private static final int MOST_STEPS = 8;

  private static final class Failures {
    final ReentrantLock lock = new ReentrantLock(true);

    @GuardedBy("lock")
    int count;

    @GuardedBy("lock")
    long latest;
  }

  /** Names share a fixed number of counters, so that made-up names take no memory. */
  private final Failures[] counters =
      Stream.generate(Failures::new).limit(256).toArray(Failures[]::new);

  private final TimeSource time;
  private final Sleeper sleeper;

  LoginThrottle(TimeSource time, Sleeper sleeper) {
    this.time = time;
    this.sleeper = sleeper;
  }

  /** Runs the check. {@code onSeries} is called once when failures have become a series. */
  Optional<Caller> attempt(String name, Supplier<Optional<Caller>> check, Runnable onSeries) {
    Failures failures =
        counters[Math.floorMod(name.strip().toLowerCase(Locale.ROOT).hashCode(), counters.length)];
    failures.lock.lock();
    try {
      Optional<Caller> caller = check.get();
      if (caller.isEmpty()) {
        failures.count =
            time.elapsed() - failures.latest > FORGET_AFTER_MILLIS ? 1 : failures.count + 1;
        failures.latest = time.elapsed();
        if (failures.count == MOST_STEPS) {
          onSeries.run();
        }
        sleeper.sleep(STEP_MILLIS * Math.min(failures.count, MOST_STEPS));
      }
      return caller;
    } finally {
      failures.lock.unlock();
    }
  }
}
