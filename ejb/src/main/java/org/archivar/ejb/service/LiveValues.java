package org.archivar.ejb.service;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.Sample;
import org.archivar.ejb.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Tells clients of changes in the process image. Each has a thread, so that one who does not read
 * holds up no other.
 */
@ApplicationScoped
public class LiveValues {
  private static final int MAX_STREAMS = 200;
  private static final int MAX_VARIABLES = 10_000;
  private static final long PAUSE_MILLIS = 100;
  private static final int PAUSES_PER_SIGN_OF_LIFE = 50;

  /** A client. It throws once it has gone. */
  public interface Listener {
    /** With none now and then, which keeps proxies from hanging up and shows who has gone. */
    void changed(List<CurrentValues.Current> values) throws IOException;

    /** False once the session has ended in which it came, if it came in one. */
    boolean isLoggedIn();

    /** With the reason, unless it is the client who has left. */
    void ended(@Nullable Refusal why);
  }

  @Inject private Plant plant;
  @Resource private ManagedThreadFactory threads;

  private final Map<Listener, String> callers = new ConcurrentHashMap<>();

  synchronized void follow(String caller, List<String> variables, Listener listener) {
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
    callers.put(listener, caller);
    threads.newThread(() -> serve(variables, listener)).start();
  }

  /** A stream must not outlast the login that opened it. */
  void endAllOf(String caller) {
    callers.values().removeIf(caller::equals);
  }

  private void serve(List<String> variables, Listener listener) {
    Refusal why =
        Refusal.conflict("the login has changed, or the server is shutting down; connect again");
    Map<String, Sample> sent = new HashMap<>();
    try {
      for (long round = 0;
          callers.containsKey(listener) && listener.isLoggedIn() && plant.isOpen();
          round++) {
        List<CurrentValues.Current> changed = new ArrayList<>();
        for (CurrentValues.Current now : CurrentValues.of(plant.historian(), variables)) {
          if (!now.sample().equals(sent.put(now.variable().name(), now.sample()))) {
            changed.add(now);
          }
        }
        if (!changed.isEmpty() || round % PAUSES_PER_SIGN_OF_LIFE == 0) {
          listener.changed(changed);
        }
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (Refusal refusal) {
      why = refusal;
    } catch (IOException | InterruptedException gone) {
      why = null;
    } finally {
      callers.remove(listener);
      listener.ended(why);
    }
  }
}
