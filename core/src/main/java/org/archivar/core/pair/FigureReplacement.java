package org.archivar.core.pair;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.replication.StoreMerger;
import org.archivar.core.replication.TransferBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.journal.Watermarks;

/**
 * Takes the leader's figures where this node cannot compute them, because their samples have left.
 */
final class FigureReplacement {
  private FigureReplacement() {}

  /**
   * This node's own figures are replaced, since they may be made from only a part of the samples.
   */
  static void replace(PlantSnapshot plant, Archive archive, TransferBatch batch)
      throws IOException {
    Recording.Aggregation level = archive.recording().aggregation().orElse(null);
    if (level == null) {
      return;
    }
    Watermarks source = plant.store(level.root()).watermarks();
    ArchiveStore store = plant.store(archive.id());
    List<SeriesRecords> changed = new ArrayList<>();
    for (SeriesRecords theirs : batch.records()) {
      if (theirs.span().end() > source.leftBefore()) {
        throw Refusal.conflict("archive " + level.root() + " has not caught up yet");
      }

      store.expiry().recall(theirs.span());
      SeriesRecords own = StoredSeries.counterpart(store, theirs);
      Samples lacking = theirs.standing().without(own.standing());
      Samples surplus = own.standing().without(theirs.standing());
      if (!lacking.isEmpty() || !surplus.isEmpty()) {
        changed.add(own.with(lacking, surplus));
      }
    }
    new StoreMerger(store).take(new TransferBatch(batch.cycle(), changed, List.of()), false);
  }
}
