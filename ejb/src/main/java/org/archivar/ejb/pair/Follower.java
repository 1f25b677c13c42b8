package org.archivar.ejb.pair;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.archivar.core.base.Refusal;
import org.archivar.core.pair.Pair;
import org.archivar.ejb.access.Logins;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Sharing;
import org.archivar.ejb.catalogue.Topic;
import org.archivar.ejb.plant.Plant;
import org.jspecify.annotations.Nullable;

/** Keeps this node's memory of the catalogue in step with what the other node writes there. */
final class Follower {
  private final Catalogue catalogue;
  private final Plant plant;
  private final Logins logins;
  private final Pair pair;
  private final Map<Topic, Long> followed = new EnumMap<>(Topic.class);
  private volatile @Nullable String fault;

  Follower(Catalogue catalogue, Plant plant, Logins logins, Pair pair) {
    this.catalogue = catalogue;
    this.plant = plant;
    this.logins = logins;
    this.pair = pair;
  }

  /** Why the configuration could not be applied here. */
  @Nullable String fault() {
    return fault;
  }

  /** Refused while the catalogue is away. */
  synchronized void follow() {
    Map<Topic, Long> revisions = catalogue.read(Sharing::revisions);
    for (Topic topic : Topic.values()) {
      if (!Objects.equals(followed.get(topic), revisions.get(topic)) && follow(topic)) {
        followed.put(topic, revisions.get(topic));
      }
    }
  }

  private boolean follow(Topic topic) {
    switch (topic) {
      case CONFIGURATION -> {
        try {
          if (!plant.followConfiguration()) {
            return false;
          }
          // They may have come before their variables and archives.
          followed.remove(Topic.RUNS);
          followed.remove(Topic.VALUES);
          fault = null;
        } catch (IOException | UncheckedIOException | Refusal e) {
          fault = String.valueOf(e.getMessage());
          return false;
        }
      }
      case RUNS -> plant.followRuns(pair::followRuns);
      case CONNECTIONS -> plant.followConnections();
      case VALUES -> plant.followValues();
      case LOGINS -> logins.reload();
    }
    return true;
  }
}
