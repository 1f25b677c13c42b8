package org.archivar.ejb.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.archivar.core.base.Refusal;
import org.archivar.ejb.pair.Orders;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.plant.Plcs;

/**
 * Lets a thread of JMX work in the application. Whoever reaches JMX has logged in to the server, or
 * owns its process.
 */
record Desk(Executor inApplication, Plant plant, Plcs plcs, Orders orders) {
  /** In the audit trail. No user's name has a colon. */
  static final String ACTOR = "server:jmx";

  <T> T ask(Supplier<T> question) {
    List<T> answer = new ArrayList<>();
    order(() -> answer.add(question.get()));
    return answer.get(0);
  }

  /** A JMX client has none of our classes, so it is given only the message of a failure. */
  void order(Runnable work) {
    List<String> failure = new ArrayList<>();
    inApplication.execute(
        () -> {
          try {
            work.run();
          } catch (RuntimeException e) {
            failure.add(e instanceof Refusal ? String.valueOf(e.getMessage()) : e.toString());
          }
        });
    if (!failure.isEmpty()) {
      throw new IllegalStateException(failure.get(0));
    }
  }
}
