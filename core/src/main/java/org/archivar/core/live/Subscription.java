package org.archivar.core.live;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.Sample;
import org.jspecify.annotations.Nullable;

/**
 * A client's queue of live values. The queue has one place for each variable, and a new value
 * replaces the one that waits there. So a slow client costs no memory and delays nobody; it only
 * misses the values in between. No method needs the engine lock.
 *
 * <p>One thread at a time may call {@link #take}. Any thread may call the other methods.
 */
public final class Subscription implements AutoCloseable {
  private final List<LatestValue> values;
  private final Runnable onEnd;

  /** For each of the values, the sample that the client has. Only the taking thread uses them. */
  private final @Nullable Sample[] taken;

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition signalled = lock.newCondition();

  /** Whether a value may have changed. It is written under the lock, and read without it too. */
  private volatile boolean hasNews = true;

  @GuardedBy("lock")
  private boolean ended;

  /** Why the subscription has ended, until the client has been told. */
  @GuardedBy("lock")
  private @Nullable Refusal refusal;

  Subscription(List<LatestValue> values, Runnable onEnd) {
    this.values = values;
    this.onEnd = onEnd;
    taken = new Sample[values.size()];
  }

  /**
   * Waits for values. The first call returns the current value of every variable. Later calls
   * return the latest value of each variable that has changed. The order is that of the
   * subscription.
   *
   * @return no value if none has changed within the time, or if the subscription has ended
   * @throws Refusal once, if one of the variables has left the configuration
   */
  public List<CurrentValue> take(long timeoutMillis) throws InterruptedException {
    long nanosLeft = TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
    while (true) {
      lock.lock();
      try {
        while (!hasNews && !ended && nanosLeft > 0) {
          nanosLeft = signalled.awaitNanos(nanosLeft);
        }
        Refusal untold = refusal;
        refusal = null;
        if (untold != null) {
          throw untold;
        }
        if (ended || !hasNews) {
          return List.of();
        }
        // The flag is cleared before the values are read, so a value that comes meanwhile is not
        // missed.
        hasNews = false;
      } finally {
        lock.unlock();
      }
      List<CurrentValue> changed = takeChanged();
      if (!changed.isEmpty() || nanosLeft <= 0) {
        return changed;
      }
    }
  }

  private List<CurrentValue> takeChanged() {
    List<CurrentValue> changed = new ArrayList<>();
    for (int i = 0; i < taken.length; i++) {
      CurrentValue latest = values.get(i).get();
      if (!latest.sample().equals(taken[i])) {
        taken[i] = latest.sample();
        changed.add(latest);
      }
    }
    return changed;
  }

  /** False after {@link #close}, at shutdown, and after {@link #take} has thrown its refusal. */
  public boolean isOpen() {
    lock.lock();
    try {
      return !ended || refusal != null;
    } finally {
      lock.unlock();
    }
  }

  /** Ends the subscription, and wakes a thread that waits in {@link #take}. */
  @Override
  public void close() {
    end(null);
  }

  void refuse(Refusal reason) {
    end(reason);
  }

  private void end(@Nullable Refusal reason) {
    lock.lock();
    try {
      if (!ended) {
        ended = true;
        refusal = reason;
        onEnd.run();
        signalled.signalAll();
      } else if (reason == null) {
        refusal = null;
      }
    } finally {
      lock.unlock();
    }
  }

  List<LatestValue> values() {
    return values;
  }

  /** Tells the client that a value may have changed. Until it looks, further calls cost nothing. */
  void signal() {
    if (!hasNews) {
      lock.lock();
      try {
        hasNews = true;
        signalled.signalAll();
      } finally {
        lock.unlock();
      }
    }
  }
}
