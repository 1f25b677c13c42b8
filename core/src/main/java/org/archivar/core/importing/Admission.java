package org.archivar.core.importing;

import org.archivar.core.base.Refusal;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.offload.Lifetime;
import org.archivar.core.query.PlantSnapshot;

/** The times that an archive takes samples of. */
final class Admission {
  private final String id;
  private final long earliest;
  private final long latest;
  private final Lifetime lifetime;

  Admission(PlantSnapshot present, Archive archive) {
    id = archive.id();
    requireRecorded(archive);
    earliest = Math.max(present.store(id).ledger().expired(), present.kept(id).start());
    lifetime = new Lifetime(archive, present.store(id), present.now(), true);
    latest = present.now() + present.configuration().maxFuture().toMillis();
  }

  void requireTakes(long time) {
    if (time > latest) {
      throw Refusal.invalid(
          "the time is further in the future than maxFuture allows; check the option zone");
    }
    if (time < earliest) {
      throw Lifetime.tooOld(id, earliest);
    }
    lifetime.requireKept(time);
  }

  /** For all the times that it has taken. */
  void requireRoom() {
    lifetime.requireRoom();
  }

  static void requireRecorded(Archive archive) {
    if (archive.recording() instanceof Recording.Aggregation level) {
      throw Refusal.conflict(
          "archive "
              + archive.id()
              + " is computed, and takes no import; import into archive "
              + level.root());
    }
  }
}
