package org.archivar.core.store;

import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/**
 * The lots of a store, which lie in its cycles beside the samples. Every file that is written lists
 * the lots that it overlaps. Only {@link #recordOver} waits for the disk; the other methods behave
 * like those of the {@link LiveAppender}.
 */
public final class LotStore {
  private final CycleTable table;
  private final Journal journal;
  private final ExclusiveWriter exclusive;

  LotStore(CycleTable table, Journal journal, ExclusiveWriter exclusive) {
    this.table = table;
    this.journal = journal;
    this.exclusive = exclusive;
  }

  public @Nullable Lot running() {
    return journal.runningLot();
  }

  public @Nullable Lot withId(String id) {
    return table.lots().withId(id);
  }

  /** The plant's lot that started last before the time. */
  public @Nullable Lot lastBefore(long time) {
    return table.lots().lastBefore(time);
  }

  /**
   * Records a lot in the cycle of the time. Returns false if that cycle has left the store. The lot
   * then counts, but survives a restart only while it runs, or after {@link #recordOver}.
   */
  public boolean record(long time, Lot lot) {
    boolean inCycle = table.recordLot(time, lot, null, true);
    journal.writeUnlessDeferred();
    return inCycle;
  }

  /** Joins another node's record of a current lot with this store's. It waits for no push. */
  public void join(Lot lot) {
    table.joinLot(lot);
    journal.writeUnlessDeferred();
  }

  /** Records a lot in all cycles of the span, after fetching the offloaded ones back. */
  public void recordOver(Span span, Lot lot) {
    exclusive.run(
        session -> {
          table.requireKept(span.start());
          session.recall(span);
          session.recallAt(span.start());
          boolean recorded = table.recordLotOver(span, lot);
          journal.write();
          if (!recorded) {
            throw Refusal.conflict(
                "the offload of archive " + table.profile().id() + " has just changed; try again");
          }
        });
  }
}
