package org.archivar.ejb.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.base.Refusal;

/**
 * Lets a thread of JMX call the application layer. Whoever reaches JMX has logged in to the server,
 * or owns its process.
 */
record JmxCalls(Executor inApplication, Services services) {
  static final Caller CALLER = Caller.server("jmx");

  /** A JMX client has none of our classes, so it is given only the message of a failure. */
  <T> T call(Function<Services, T> call) {
    List<T> answer = new ArrayList<>();
    List<String> failure = new ArrayList<>();
    inApplication.execute(
        () -> {
          try {
            answer.add(call.apply(services));
          } catch (RuntimeException e) {
            failure.add(e instanceof Refusal ? String.valueOf(e.getMessage()) : e.toString());
          }
        });
    if (!failure.isEmpty()) {
      throw new IllegalStateException(failure.get(0));
    }
    return answer.get(0);
  }
}
