package org.archivar.ejb.catalogue;

import jakarta.persistence.EntityManager;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.pair.NodeIdentity;

/**
 * The writes of one node to a catalogue that it shares with its partner. The nodes take turns, and
 * count their changes.
 */
final class PairWrites {
  private static final long WRITE_LOCK = 0x4172_6368_6976_6172L;

  private final String node;
  private final NodeIdentity identity;
  private final Runnable tellPartner;

  /**
   * The threads with changes that the partner has not been told of. Each caller waits only for its
   * own.
   */
  private final Set<Thread> unannounced =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  PairWrites(String node, NodeIdentity identity, Runnable tellPartner) {
    this.node = node;
    this.identity = identity;
    this.tellPartner = tellPartner;
  }

  String node() {
    return node;
  }

  NodeIdentity identity() {
    return identity;
  }

  void begin(EntityManager manager, SharedState... changed) {
    // A node that freezes while it has the lock must not keep it.
    manager
        .createNativeQuery(
            "SELECT set_config('idle_in_transaction_session_timeout', '15s', true),"
                + " set_config('lock_timeout', '25s', true)")
        .getSingleResult();
    manager
        .createNativeQuery("SELECT 1 FROM pg_advisory_xact_lock(" + WRITE_LOCK + ")")
        .getSingleResult();
    for (SharedState part : changed) {
      manager
          .createNativeQuery(
              "INSERT INTO archivar_pair_topic AS t VALUES (?, 1) ON CONFLICT (name) DO UPDATE SET"
                  + " revision = t.revision + 1")
          .setParameter(1, part.name())
          .executeUpdate();
    }
  }

  void noteChange() {
    unannounced.add(Thread.currentThread());
  }

  void awaitPartner() {
    if (unannounced.remove(Thread.currentThread())) {
      tellPartner.run();
    }
  }

  /** How often each part has been changed. */
  static Map<SharedState, Long> revisions(EntityManager manager) {
    Map<String, Long> counted = new HashMap<>();
    for (Object row :
        manager
            .createNativeQuery("SELECT name, revision FROM archivar_pair_topic")
            .getResultList()) {
      counted.put((String) ((Object[]) row)[0], ((Number) ((Object[]) row)[1]).longValue());
    }
    return Stream.of(SharedState.values())
        .collect(Collectors.toMap(part -> part, part -> counted.getOrDefault(part.name(), 0L)));
  }
}
