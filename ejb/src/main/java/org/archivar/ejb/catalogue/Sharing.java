package org.archivar.ejb.catalogue;

import jakarta.persistence.EntityManager;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.pair.NodeIdentity;

/** A catalogue that two nodes write to: they take turns, and count their changes. */
public final class Sharing {
  private static final long WRITE_LOCK = 0x4172_6368_6976_6172L;

  private final String node;
  private final NodeIdentity seat;
  private final Runnable tellPartner;

  /** By thread, so that each caller waits for its own changes and no others. */
  private final Set<Thread> untold =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  public Sharing(String node, NodeIdentity seat, Runnable tellPartner) {
    this.node = node;
    this.seat = seat;
    this.tellPartner = tellPartner;
  }

  String node() {
    return node;
  }

  NodeIdentity seat() {
    return seat;
  }

  void begin(EntityManager manager, Topic... topics) {
    // A node that freezes while it has the lock must not keep it.
    manager
        .createNativeQuery(
            "SELECT set_config('idle_in_transaction_session_timeout', '15s', true),"
                + " set_config('lock_timeout', '25s', true)")
        .getSingleResult();
    manager
        .createNativeQuery("SELECT 1 FROM pg_advisory_xact_lock(" + WRITE_LOCK + ")")
        .getSingleResult();
    for (Topic topic : topics) {
      manager
          .createNativeQuery(
              "INSERT INTO archivar_pair_topic AS t VALUES (?, 1) ON CONFLICT (name) DO UPDATE SET"
                  + " revision = t.revision + 1")
          .setParameter(1, topic.name())
          .executeUpdate();
    }
  }

  void changed() {
    untold.add(Thread.currentThread());
  }

  void announce() {
    if (untold.remove(Thread.currentThread())) {
      tellPartner.run();
    }
  }

  /** How often each has been changed. */
  public static Map<Topic, Long> revisions(EntityManager manager) {
    Map<String, Long> counted = new HashMap<>();
    for (Object row :
        manager
            .createNativeQuery("SELECT name, revision FROM archivar_pair_topic")
            .getResultList()) {
      counted.put((String) ((Object[]) row)[0], ((Number) ((Object[]) row)[1]).longValue());
    }
    return Stream.of(Topic.values())
        .collect(Collectors.toMap(topic -> topic, topic -> counted.getOrDefault(topic.name(), 0L)));
  }
}
