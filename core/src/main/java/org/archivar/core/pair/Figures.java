package org.archivar.core.pair;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.sample.Samples;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.SeriesRecords;
import org.archivar.core.store.TransferBatch;
import org.archivar.core.store.journal.Watermarks;

/** Takes over the figures that this node can no longer compute, since their samples have left. */
final class Figures {
  private Figures() {}

  /** Its own, which may be of a part of an interval's samples, make way. */
  static void replace(PlantSnapshot present, Archive archive, TransferBatch parcel)
      throws IOException {
    if (!(archive.recording() instanceof Recording.Aggregation level)) {
      return;
    }
    Watermarks source = present.store(level.root()).ledger();
    ArchiveStore store = present.store(archive.id());
    List<SeriesRecords> changed = new ArrayList<>();
    for (SeriesRecords theirs : parcel.strands()) {
      if (theirs.span().end() > source.leftBefore()) {
        throw Refusal.conflict("archive " + level.root() + " has not caught up yet");
      }

      store.expiry().recall(theirs.span());
      SeriesRecords own = Strands.counterpart(store, theirs);
      Samples lacking = theirs.standing().without(own.standing());
      Samples surplus = own.standing().without(theirs.standing());
      if (!lacking.isEmpty() || !surplus.isEmpty()) {
        changed.add(own.with(lacking, surplus));
      }
    }
    store.union().take(new TransferBatch(parcel.cycle(), changed, List.of()), false);
  }
}
