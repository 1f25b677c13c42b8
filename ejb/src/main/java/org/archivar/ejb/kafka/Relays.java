package org.archivar.ejb.kafka;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.Provider;
import java.security.Security;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Times;
import org.archivar.core.forward.Outbox;
import org.archivar.core.model.Archive;
import org.archivar.core.model.PublishSettings;
import org.archivar.core.model.Recording;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.store.ArchiveStore;
import org.archivar.ejb.catalogue.EventLog;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.plant.Readiness;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a relay going for each archive that publishes, and for each that consumes and is running.
 */
@ApplicationScoped
public class Relays {
  private static final Duration TO_END = Duration.ofSeconds(10);

  private record Key(String archive, boolean publishes) {}

  @Resource private ManagedThreadFactory threads;
  @Inject private Plant plant;
  @Inject private EventLog events;
  @Inject private Readiness readiness;

  private final Map<Key, Relay> relays =
      new ConcurrentSkipListMap<>(Comparator.comparing(Key::archive).thenComparing(Key::publishes));

  private boolean closed;

  /** Follows the configuration. A relay begins only once the one before it has ended. */
  public synchronized void tend() {
    if (closed || !readiness.isUp()) {
      return;
    }
    PlantSnapshot present = plant.historian().snapshot();
    relays.forEach(
        (key, relay) -> {
          if (!relay.settings().equals(wanted(present, key))
              || !relay.store.equals(present.store(key.archive()))) {
            relay.stop();
          }
        });
    relays.values().removeIf(relay -> relay.awaitEnd(Duration.ZERO));
    for (String archive : present.configuration().archives().keySet()) {
      ArchiveStore store = present.store(archive);
      Key out = new Key(archive, true);
      Key in = new Key(archive, false);
      if (!relays.containsKey(out)) {
        if (wanted(present, out) instanceof PublishSettings settings) {
          start(out, new Publisher(archive, store, settings, events));
        } else if (store.unsent().serves(Publisher.OUTBOX)) {
          Outbox.dismiss(store, Publisher.OUTBOX);
          events.raise(
              Events.Severity.INFO,
              "kafka-ended",
              archive,
              "the archive no longer publishes, and has forgotten how far it had come");
        }
      }
      if (!relays.containsKey(in) && wanted(present, in) instanceof Recording.Consumed settings) {
        start(in, new Subscriber(archive, store, settings, plant, events));
      }
    }
  }

  private static @Nullable Object wanted(PlantSnapshot present, Key key) {
    Archive archive = present.configuration().archives().get(key.archive());
    if (archive == null || key.publishes()) {
      return archive == null ? null : archive.publishing();
    }
    return present.runningSince(archive.id()) == Times.END ? null : archive.recording();
  }

  private void start(Key key, Relay relay) {
    Thread thread = threads.newThread(relay);
    thread.setName("archivar-kafka-" + key.archive() + (key.publishes() ? "-publish" : "-consume"));
    thread.start();
    relays.put(key, relay);
  }

  public List<RelayState> states() {
    return relays.values().stream().filter(relay -> !relay.isStopped()).map(Relay::state).toList();
  }

  /** Before the archives close. */
  public synchronized void close() {
    closed = true;
    relays.values().forEach(Relay::stop);
    long end = System.nanoTime() + TO_END.toNanos();
    relays.values().forEach(relay -> relay.awaitEnd(Duration.ofNanos(end - System.nanoTime())));
    // Kafka's logins register themselves with the JVM, which outlives this deployment.
    Stream.of(Security.getProviders())
        .filter(
            provider ->
                provider.getClass().getName().startsWith("org.apache.kafka.") && isOurs(provider))
        .forEach(provider -> Security.removeProvider(provider.getName()));
  }

  private static boolean isOurs(Provider provider) {
    return Objects.equals(
        provider.getClass().getClassLoader(), KafkaException.class.getClassLoader());
  }
}
