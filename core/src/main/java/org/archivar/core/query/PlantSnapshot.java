package org.archivar.core.query;

import java.io.IOException;
import java.util.function.Consumer;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Tier;
import org.archivar.core.store.Tiers;

/** The plant at one moment, as far as a query needs to know it. */
public interface PlantSnapshot {
  Configuration configuration();

  long now();

  ArchiveStore store(String archive);

  /** When the archive's run began; the end of time if it is stopped. */
  long runningSince(String archive);

  /** All time, or what a ring still holds. */
  Span kept(String archive);

  Sample current(String variable);

  /** The archive's files in the read-back folder. */
  Tier readBack(String archive) throws IOException;

  /** All that the archive has recorded, wherever it lies. Reading fails while a tier is away. */
  default Tier history(String archive) {
    return store(archive).expiry().history(null);
  }

  /** The history for a query, which goes on without a tier that is away. */
  default Tier history(String archive, Selection selection, Consumer<Warning> warnings)
      throws IOException {
    Consumer<String> away =
        cause ->
            warnings.accept(
                new Warning(
                    "unreachable",
                    "offloaded cycles of archive " + archive + " are left out: " + cause));
    Tier own = store(archive).expiry().history(away);
    return selection.flag(Filter.READ_BACK, false)
        ? new Tiers(own, readBack(archive), () -> Times.END, away)
        : own;
  }

  /**
   * Up to when the variable's last sample is known to hold: until now, while its changes are being
   * recorded.
   */
  default long holdsUntil(Archive archive, String variable) {
    boolean watched =
        archive.recording().recordsChanges()
            && runningSince(archive.id()) <= now()
            && archive.hasVariable(variable)
            && !Status.isBad(current(variable).status());
    return watched ? now() : Times.BEGIN;
  }
}
