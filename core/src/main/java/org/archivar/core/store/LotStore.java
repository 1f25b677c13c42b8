package org.archivar.core.store;

import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/** The lots of a store, which lie in its cycles beside the samples. */
public final class LotStore {
  private final ArchiveStore store;
  private final Cycles cycles;
  private final Journal journal;
  private final Object pushing;

  LotStore(ArchiveStore store, Cycles cycles, Journal journal, Object pushing) {
    this.store = store;
    this.cycles = cycles;
    this.journal = journal;
    this.pushing = pushing;
  }

  public @Nullable Lot running() {
    synchronized (store) {
      return journal.runningLot();
    }
  }

  /**
   * Records a lot in the cycle of the time. Every file that is written lists the lots that it
   * overlaps. Returns false if that cycle has left: the lot then counts, but lasts only while it
   * runs, or by {@link #noteOver}.
   */
  public boolean note(long time, Lot lot) {
    synchronized (store) {
      return note(time, lot, true);
    }
  }

  boolean note(long time, Lot lot, boolean owed) {
    if (owed) {
      store.unsent().oweEdge(time);
    }
    if (store.expiry().isGone(time)) {
      cycles.lots().add(lot);
      journal.append(lot);
      return false;
    }
    note(cycles.at(time), lot);
    return true;
  }

  /** Where a lot has ended that had displaced an older one, that is the running one again. */
  void resume() {
    synchronized (store) {
      List<Lot> running = store.lots(new Span(Times.END - 1, Times.END));
      if (journal.runningLot() == null && !running.isEmpty()) {
        journal.append(running.get(running.size() - 1));
      }
    }
  }

  public @Nullable Lot withId(String id) {
    return cycles.lots().withId(id);
  }

  public @Nullable Lot lastBefore(long time) {
    return cycles.lots().lastBefore(time);
  }

  private void note(Cycle cycle, Lot lot) {
    cycles.add(cycle, lot);
    journal.append(cycle, lot);
  }

  /**
   * Records a lot in all cycles of the span, with the offloaded ones fetched back. It may take
   * long.
   */
  public void noteOver(Span span, Lot lot) {
    synchronized (pushing) {
      store.requireKept(span.start());
      store.expiry().recall(span);
      store.expiry().recallAt(span.start());
      synchronized (store) {
        if (!note(span.start(), lot)) {
          throw Refusal.conflict(
              "the offload of archive " + store.profile().id() + " has just changed; try again");
        }
        cycles.within(span).skip(1).toList().forEach(cycle -> note(cycle, lot));
      }
    }
  }
}
