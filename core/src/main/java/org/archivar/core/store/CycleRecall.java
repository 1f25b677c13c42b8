package org.archivar.core.store;

import java.io.IOException;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * Fetches an offloaded cycle back into the store when it is to change. Cycles are recalled only
 * within a {@link WriteSession}, so that none expires again before it has got its samples.
 */
final class CycleRecall {
  private final CycleTable table;
  private final ChangeTracker changes;
  private final Journal journal;
  private final MergeWriter writer;
  private final Checkpointer checkpointer;
  private volatile @Nullable Tier offload;

  CycleRecall(
      CycleTable table,
      ChangeTracker changes,
      Journal journal,
      MergeWriter writer,
      Checkpointer checkpointer) {
    this.table = table;
    this.changes = changes;
    this.journal = journal;
    this.writer = writer;
    this.checkpointer = checkpointer;
  }

  @Nullable Tier offload() {
    return offload;
  }

  void setOffload(@Nullable Tier tier) {
    offload = tier;
    table.forgetHoles();
  }

  /** The time whose cycles may lie in the offload. */
  private Span offloaded() {
    Watermarks watermarks = changes.watermarks();
    return new Span(watermarks.expired(), watermarks.offloaded());
  }

  void recall(SampleBatch batch) {
    Span offloaded = offloaded();
    for (int row = 0; row < batch.size() && !offloaded.isEmpty(); row++) {
      if (offloaded.contains(batch.samples().time(row))) {
        recallAt(batch.samples().time(row));
      }
    }
  }

  /** Fetches the time's cycle, or else finds the hole that a new cycle must keep to. */
  void recallAt(long time) {
    Span offloaded = offloaded();
    if (!offloaded.contains(time) || !table.read(cycles -> cycles.isGone(time))) {
      return;
    }
    try {
      Tier far = requireOffload();
      Span next = far.firstCycle(new Span(time, offloaded.end()));
      if (next != null && next.contains(time)) {
        fetch(far, next);
        return;
      }
      Span before = far.lastCycle(new Span(offloaded.start(), time));
      table.addHole(
          new Span(
              before == null ? offloaded.start() : before.end(),
              next == null ? offloaded.end() : next.start()));
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  void recall(Span range) {
    try {
      Span rest = range.within(offloaded());
      for (Span cycle; !rest.isEmpty(); rest = new Span(cycle.end(), rest.end())) {
        Tier far = requireOffload();
        Span here = firstHere(new Span(rest.start(), rest.start() + 1));
        cycle = here != null ? here : far.firstCycle(rest);
        if (cycle == null) {
          return;
        }
        if (firstHere(cycle) == null) {
          fetch(far, cycle);
        }
      }
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  private @Nullable Span firstHere(Span range) {
    return table.read(cycles -> cycles.firstWithin(range)).orElse(null);
  }

  private void fetch(Tier far, Span cycle) throws IOException {
    List<Lot> lots = far.lots(cycle);
    far.visit(
        cycle,
        null,
        view -> {
          checkpointer.whilePaused(
              () -> {
                lots.forEach(table.lots()::add);
                writer.writeFrom(Merge.recall(view.span(), journal.currentSegment()), view);
              });
          return true;
        });
  }

  /** A store recovers before it is told of its database. */
  private Tier requireOffload() throws IOException {
    Tier far = offload;
    if (far == null) {
      throw new IOException("the archive is still starting; try again");
    }
    return far;
  }

  private static Refusal refusal(IOException cause) {
    return new Refusal(
        cause instanceof TierUnreachable ? Refusal.Reason.UNREACHABLE : Refusal.Reason.STORAGE,
        "an offloaded cycle cannot be fetched to be changed: " + cause.getMessage());
  }
}
