package org.archivar.core.app;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.archivar.core.access.Caller;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Sleeper;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.live.CurrentValue;
import org.archivar.core.live.Subscription;
import org.archivar.core.plant.Plant;

/**
 * Sends clients the changes of their subscriptions. Each has a thread, so that one who does not
 * read holds up no other.
 */
public final class LiveStreams {
  private static final int MAX_STREAMS = 200;
  private static final int MAX_VARIABLES = 10_000;

  /** Changes within this time are sent together, each variable with its latest value. */
  private static final long PAUSE_MILLIS = 100;

  /** How soon a quiet stream notices that its session has ended. */
  private static final long LOGIN_CHECK_MILLIS = 250;

  private static final long KEEP_ALIVE_MILLIS = 5_000;

  private final Plant plant;
  private final Executor threads;
  private final TimeSource time;
  private final Sleeper sleeper;

  /** The name of the caller for each open stream. */
  private final Map<Subscription, String> callers = new ConcurrentHashMap<>();

  /** The executor must give each task a thread of its own. */
  public LiveStreams(Plant plant, Executor threads, TimeSource time, Sleeper sleeper) {
    this.plant = plant;
    this.threads = threads;
    this.time = time;
    this.sleeper = sleeper;
  }

  synchronized void open(Caller caller, Collection<String> variables, LiveListener listener) {
    if (variables.size() > MAX_VARIABLES) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "one stream follows at most " + MAX_VARIABLES + " variables; name fewer");
    }
    if (callers.size() >= MAX_STREAMS) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE,
          MAX_STREAMS + " streams are open, which is the limit; follow several variables in one");
    }
    Subscription subscription = plant.historian().values().subscribe(variables);
    callers.put(subscription, caller.name());
    try {
      threads.execute(() -> serve(subscription, listener));
    } catch (RuntimeException | Error noThread) {
      release(subscription);
      throw noThread;
    }
  }

  /** Ends the streams of the caller with this name. */
  void endAllOf(String caller) {
    callers.forEach(
        (subscription, name) -> {
          if (name.equals(caller)) {
            release(subscription);
          }
        });
  }

  private void release(Subscription subscription) {
    subscription.close();
    callers.remove(subscription);
  }

  private void serve(Subscription subscription, LiveListener listener) {
    Refusal reason =
        Refusal.conflict("the login has changed, or the server is shutting down; connect again");
    long keepAliveAt = time.elapsed();
    try {
      while (subscription.isOpen() && listener.isLoggedIn()) {
        List<CurrentValue> changed = subscription.take(LOGIN_CHECK_MILLIS);
        if (listener.isLoggedIn() && (!changed.isEmpty() || time.elapsed() >= keepAliveAt)) {
          listener.changed(changed);
          keepAliveAt = time.elapsed() + KEEP_ALIVE_MILLIS;
          sleeper.sleep(PAUSE_MILLIS);
        }
      }
    } catch (Refusal refusal) {
      reason = refusal;
    } catch (IOException | InterruptedException gone) {
      reason = null;
    } finally {
      release(subscription);
      listener.ended(reason);
    }
  }
}
