package org.archivar.core.query;

import java.io.IOException;
import java.util.function.Consumer;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.history.Tiers;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Tier;

/** The plant at one moment, as far as a query needs to know it. */
public interface PlantSnapshot {
  Configuration configuration();

  long now();

  ArchiveStore store(String archive);

  /** Returns when the archive's run began, or the end of time if the archive is stopped. */
  long runningSince(String archive);

  /** Returns the time that a ring still holds, or all time for another archive. */
  Span kept(String archive);

  Sample current(String variable);

  /** Returns the archive's files in the read-back folder. */
  Tier readBack(String archive) throws IOException;

  /**
   * Returns all that the archive has recorded, in any tier. Reading fails while a tier is
   * unreachable.
   */
  default Tier history(String archive) {
    return Tiers.withOffload(store(archive), null);
  }

  /** Returns the history for a query. An unreachable tier is left out, with a warning. */
  default Tier history(String archive, Selection selection, Consumer<Warning> warnings)
      throws IOException {
    Consumer<String> away =
        cause ->
            warnings.accept(
                new Warning(
                    "unreachable",
                    "offloaded cycles of archive " + archive + " are left out: " + cause));
    Tier own = Tiers.withOffload(store(archive), away);
    return selection.flag(Filter.READ_BACK, false)
        ? new Tiers(own, readBack(archive), () -> Times.END, away)
        : own;
  }

  /**
   * Returns the time up to which the variable's last sample is known to hold. That is now, while
   * its changes are being recorded.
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
