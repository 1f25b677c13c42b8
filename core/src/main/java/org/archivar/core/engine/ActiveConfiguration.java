package org.archivar.core.engine;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.archivar.core.model.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The configuration in force, with its open archives in the order of the document. It is immutable
 * and is replaced as a whole, so the two always agree, also for a reader without the engine lock.
 */
final class ActiveConfiguration {
  private final Configuration configuration;
  private final Map<String, OpenArchive> byId = new HashMap<>();
  private final List<OpenArchive> archives;

  ActiveConfiguration(Configuration configuration, List<OpenArchive> archives) {
    this.configuration = configuration;
    this.archives = List.copyOf(archives);
    archives.forEach(archive -> byId.put(archive.id(), archive));
  }

  Configuration configuration() {
    return configuration;
  }

  List<OpenArchive> archives() {
    return archives;
  }

  @Nullable OpenArchive find(String id) {
    return byId.get(id);
  }

  /** Refuses an id that is not an archive of this node. */
  OpenArchive archive(String id) {
    return requireNonNull(byId.get(configuration.archive(id).id()));
  }
}
