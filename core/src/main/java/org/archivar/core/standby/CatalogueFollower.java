package org.archivar.core.standby;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.pair.Pair;
import org.jspecify.annotations.Nullable;

/** Keeps this node's memory of the catalogue in step with what the other node writes there. */
final class CatalogueFollower {
  private final Catalogue catalogue;
  private final SharedParts parts;
  private final Pair pair;

  @GuardedBy("this")
  private final Map<SharedState, Long> followed = new EnumMap<>(SharedState.class);

  private volatile @Nullable String fault;

  CatalogueFollower(Catalogue catalogue, SharedParts parts, Pair pair) {
    this.catalogue = catalogue;
    this.parts = parts;
    this.pair = pair;
  }

  /** Why the configuration could not be applied here. */
  @Nullable String fault() {
    return fault;
  }

  /** Reads again each part that has changed. It is refused while the catalogue is away. */
  synchronized void follow() {
    Map<SharedState, Long> revisions = catalogue.revisions();
    for (SharedState part : SharedState.values()) {
      if (!Objects.equals(followed.get(part), revisions.get(part)) && follow(part)) {
        followed.put(part, revisions.get(part));
      }
    }
  }

  @GuardedBy("this")
  private boolean follow(SharedState part) {
    switch (part) {
      case CONFIGURATION -> {
        try {
          if (!parts.configuration().followPartner()) {
            return false;
          }
          // Runs and values may have come before their archives and variables.
          followed.remove(SharedState.RUNS);
          followed.remove(SharedState.VALUES);
          fault = null;
        } catch (IOException | UncheckedIOException | Refusal e) {
          fault = String.valueOf(e.getMessage());
          return false;
        }
      }
      case RUNS -> parts.runs().followPartner(pair::followRuns);
      case CONNECTIONS -> parts.connections().refresh();
      case VALUES -> parts.values().followPartner();
      case LOGINS -> parts.accounts().reload();
    }
    return true;
  }
}
