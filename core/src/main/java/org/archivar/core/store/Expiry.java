package org.archivar.core.store;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * Lets an archive's old cycles go, and fetches an offloaded one back when it is to change. The
 * watermarks say first that a time is no longer here, so no sample can begin a cycle anew that lies
 * elsewhere or is gone.
 */
public final class Expiry {
  private final CycleTable table;
  private final Journal journal;
  private final CycleRecall recall;
  private final ExclusiveWriter exclusive;
  private final Durability durability;
  private final Eraser eraser;
  private final ClosedCycleList closedCycles;

  Expiry(
      CycleTable table,
      Journal journal,
      CycleRecall recall,
      ExclusiveWriter exclusive,
      Durability durability,
      Eraser eraser,
      ClosedCycleList closedCycles) {
    this.table = table;
    this.journal = journal;
    this.recall = recall;
    this.exclusive = exclusive;
    this.durability = durability;
    this.eraser = eraser;
    this.closedCycles = closedCycles;
  }

  /**
   * Names the tier in which expired cycles stay readable. Without one, the cycles that were
   * offloaded count as gone.
   */
  public void offloadTo(@Nullable Tier tier) {
    recall.setOffload(tier);
    if (tier == null) {
      table.updateWatermarks(watermarks -> watermarks.expired(watermarks.offloaded()));
      journal.writeUnlessDeferred();
    }
  }

  /** The tier in which expired cycles stay readable, if there is one. */
  public @Nullable Tier offload() {
    return recall.offload();
  }

  /** Oldest first. It is the same list until a file comes, changes or goes. */
  public List<ClosedCycle> closedCycles() throws IOException {
    return closedCycles.get();
  }

  /** Whether the file is all that there is of its cycle. */
  public boolean isWhole(ClosedCycle file) {
    return table.read(cycles -> cycles.isWhole(file));
  }

  /**
   * Deletes the files, unless one has changed, a receiver still needs it, or a sample before the
   * horizon still lacks its figures. Returns whether they were deleted.
   *
   * @param horizon from when on the history stays whole, if nothing is offloaded
   * @param audit runs before anything is deleted
   */
  public boolean expire(List<ClosedCycle> files, long horizon, Runnable audit) throws IOException {
    Span span = new Span(files.get(0).span().start(), files.get(files.size() - 1).span().end());
    UnaryOperator<Watermarks> leave =
        watermarks ->
            offload() == null ? watermarks.expired(horizon) : watermarks.offloaded(span.end());
    return exclusive.call(
        session -> {
          if (!table.beginExpiry(files, span, horizon, leave)) {
            return false;
          }
          try {
            durability.sync();
            audit.run();
            eraser.erase(span);
            closedCycles.removeOldest(files, span);
            return true;
          } finally {
            table.endExpiry();
          }
        });
  }

  /** Makes sure that the offloaded cycles of these samples are in the store. */
  public void recall(SampleBatch batch) {
    exclusive.run(session -> session.recall(batch));
  }

  /** Makes sure that the offloaded cycles of the range are in the store. */
  public void recall(Span range) {
    exclusive.run(session -> session.recall(range));
  }
}
