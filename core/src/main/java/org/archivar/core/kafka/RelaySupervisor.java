package org.archivar.core.kafka;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.PublishSettings;
import org.archivar.core.model.Recording;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.replication.Outbox;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one relay running for each archive that publishes, and one for each running archive that
 * consumes. Its monitor is taken before the locks of the engine and the stores.
 */
public final class RelaySupervisor {
  private static final long CLOSE_MILLIS = 10_000;

  /** A thread that carries one archive's history to or from a topic. */
  public interface Relay {
    /** Asks the relay to end, and returns at once. */
    void stop();

    boolean isStopped();

    /** Returns whether the relay's thread has ended within the time. */
    boolean awaitEnd(Duration time);
  }

  /** Starts relays, each with its own thread and Kafka clients. */
  public interface Starter {
    Relay publish(Publication publication);

    Relay consume(Consumption consumption);
  }

  private record Key(String archive, boolean publishes) {}

  /** A relay, with the settings and the store that it was started for. */
  private record Started(Relay relay, RelayMonitor monitor, Object settings, ArchiveStore store) {}

  private final RelayContext context;
  private final Starter starter;

  /** It is changed under the monitor, but {@link #states} reads it without waiting. */
  private final Map<Key, Started> relays =
      new ConcurrentSkipListMap<>(Comparator.comparing(Key::archive).thenComparing(Key::publishes));

  @GuardedBy("this")
  private boolean closed;

  public RelaySupervisor(RelayContext context, Starter starter) {
    this.context = context;
    this.starter = starter;
  }

  /**
   * Stops and starts relays to match the configuration. A relay starts only when the one that it
   * replaces has ended, so call this regularly.
   */
  public synchronized void reconcile() {
    if (closed) {
      return;
    }
    PlantSnapshot plant = context.plant().get();
    relays.forEach(
        (key, started) -> {
          if (!started.settings.equals(wantedSettings(plant, key))
              || !started.store.equals(plant.store(key.archive))) {
            started.relay.stop();
          }
        });
    relays.values().removeIf(started -> started.relay.awaitEnd(Duration.ZERO));
    for (String archive : plant.configuration().archives().keySet()) {
      for (Key key : List.of(new Key(archive, true), new Key(archive, false))) {
        if (!relays.containsKey(key)) {
          startIfWanted(key, wantedSettings(plant, key), plant.store(archive));
        }
      }
    }
  }

  /** Returns null if no such relay should run. */
  private static @Nullable Object wantedSettings(PlantSnapshot plant, Key key) {
    Archive archive = plant.configuration().archives().get(key.archive);
    if (archive == null) {
      return null;
    }
    if (key.publishes) {
      return archive.publishing();
    }
    boolean running = plant.runningSince(archive.id()) != Times.END;
    return running ? archive.recording().consumed().orElse(null) : null;
  }

  private void startIfWanted(Key key, @Nullable Object settings, ArchiveStore store) {
    if (settings instanceof PublishSettings publish) {
      Publication publication = new Publication(context, key.archive, store, publish);
      relays.put(
          key, new Started(starter.publish(publication), publication.monitor(), publish, store));
    } else if (settings instanceof Recording.Consumed consume) {
      Consumption consumption = new Consumption(context, key.archive, store, consume);
      relays.put(
          key, new Started(starter.consume(consumption), consumption.monitor(), consume, store));
    } else if (key.publishes && store.changes().hasReceiver(Publication.OUTBOX)) {
      // Otherwise the store would keep its cycles from expiring for a topic that never gets them.
      Outbox.dismiss(store, Publication.OUTBOX);
      context
          .events()
          .raise(
              Events.Severity.INFO,
              "kafka-ended",
              key.archive,
              "the archive no longer publishes, and has forgotten how far it had come");
    }
  }

  /** The states of the relays that should run, sorted by archive. */
  public List<RelayState> states() {
    return relays.values().stream()
        .filter(started -> !started.relay.isStopped())
        .map(started -> started.monitor.state())
        .toList();
  }

  /** Stops all relays and waits some seconds for them. Call this before the archives close. */
  public synchronized void close() {
    closed = true;
    relays.values().forEach(started -> started.relay.stop());
    long deadline = context.time().elapsed() + CLOSE_MILLIS;
    for (Started started : relays.values()) {
      started.relay.awaitEnd(Duration.ofMillis(deadline - context.time().elapsed()));
    }
  }
}
