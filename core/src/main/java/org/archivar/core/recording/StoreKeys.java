package org.archivar.core.recording;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.archivar.core.model.Archive;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ArchiveStore;

/** The keys that an archive's variables have in one store. Any thread may use it. */
final class StoreKeys {
  private final Archive archive;
  private final ArchiveStore store;
  private final int[] byMember;

  StoreKeys(Archive archive, ArchiveStore store) {
    this.archive = archive;
    this.store = store;
    byMember =
        archive.variables().stream()
            .mapToInt(variable -> store.appender().number(variable.series()))
            .toArray();
  }

  Archive archive() {
    return archive;
  }

  ArchiveStore store() {
    return store;
  }

  /** The samples, which are keyed by member, with the store's keys. */
  SampleBatch keyed(SampleBatch samples) {
    return samples.withKeys(byMember);
  }

  /** Tells the series that one of the store's keys stands for. */
  IntFunction<Series> seriesByKey() {
    Map<Integer, Series> series = new HashMap<>();
    for (int member = 0; member < byMember.length; member++) {
      series.put(byMember[member], archive.variables().get(member).series());
    }
    return key -> requireNonNull(series.get(key));
  }
}
