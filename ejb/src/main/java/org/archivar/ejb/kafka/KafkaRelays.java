package org.archivar.ejb.kafka;

import java.security.Provider;
import java.security.Security;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadFactory;
import org.apache.kafka.common.KafkaException;
import org.archivar.core.kafka.Consumption;
import org.archivar.core.kafka.Publication;
import org.archivar.core.kafka.RelayContext;
import org.archivar.core.kafka.RelayRunner;
import org.archivar.core.kafka.RelayState;
import org.archivar.core.kafka.RelaySupervisor;

/** Gives each relay that the {@link RelaySupervisor} wants a thread and Kafka's clients. */
public final class KafkaRelays implements RelayRunner {
  private record ThreadStarter(ThreadFactory threads) implements RelaySupervisor.Starter {
    @Override
    public RelaySupervisor.Relay publish(Publication publication) {
      return start(new Publisher(publication), "publish");
    }

    @Override
    public RelaySupervisor.Relay consume(Consumption consumption) {
      return start(new Subscriber(consumption), "consume");
    }

    private RelayThread start(RelayThread relay, String task) {
      Thread thread = threads.newThread(relay);
      thread.setName("archivar-kafka-" + relay.archive() + "-" + task);
      thread.start();
      return relay;
    }
  }

  private final RelaySupervisor supervisor;

  public KafkaRelays(RelayContext context, ThreadFactory threads) {
    supervisor = new RelaySupervisor(context, new ThreadStarter(threads));
  }

  @Override
  public void reconcile() {
    supervisor.reconcile();
  }

  @Override
  public List<RelayState> states() {
    return supervisor.states();
  }

  @Override
  public void close() {
    supervisor.close();
    // Kafka's logins register themselves with the JVM, which outlives this deployment.
    for (Provider provider : Security.getProviders()) {
      if (provider.getClass().getName().startsWith("org.apache.kafka.")
          && Objects.equals(
              provider.getClass().getClassLoader(), KafkaException.class.getClassLoader())) {
        Security.removeProvider(provider.getName());
      }
    }
  }
}
