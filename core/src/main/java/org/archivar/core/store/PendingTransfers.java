package org.archivar.core.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * What each of an archive's receivers has not been sent. The ledger covers it in the same journal
 * record as the samples, so no crash can come between storing a sample and owing it. What the
 * partner of a pair has sent is owed to nobody.
 */
public final class PendingTransfers {
  private final ArchiveStore store;
  private final SeriesNumbers numbers;
  private final Map<String, ChangedTimes> touched = new HashMap<>();
  private final Map<String, Long> holds = new HashMap<>();

  PendingTransfers(ArchiveStore store, SeriesNumbers numbers, Watermarks recovered) {
    this.store = store;
    this.numbers = numbers;
    recovered
        .unsent()
        .forEach(
            (receiver, span) -> {
              touched.put(receiver, new ChangedTimes(numbers, span));
              // Only its outbox knows what it still needs.
              holds.put(receiver, Times.BEGIN);
            });
  }

  public boolean serves(String receiver) {
    return store.ledger().unsent().containsKey(receiver);
  }

  /** From now on, also after a restart. */
  public void serve(String receiver) {
    synchronized (store) {
      if (touched.putIfAbsent(receiver, new ChangedTimes(numbers, Span.NONE)) == null) {
        store.note(ledger -> ledger.unsent(receiver, Span.NONE));
      }
    }
  }

  public void dismiss(String receiver) {
    synchronized (store) {
      touched.remove(receiver);
      holds.remove(receiver);
      store.note(ledger -> ledger.unsent(receiver, null));
    }
  }

  public List<ChangedTimes.Stretch> drain(String receiver) {
    synchronized (store) {
      ChangedTimes own = touched.get(receiver);
      return own == null ? List.of() : own.drain();
    }
  }

  /**
   * All that has been drained is sent, or known to the outbox. A short span is not worth a record
   * of its own.
   */
  public void settle(String receiver) {
    synchronized (store) {
      ChangedTimes own = touched.get(receiver);
      Span before = store.ledger().unsent().get(receiver);
      if (own != null && before != null) {
        store.amend(
            store.ledger().unsent(receiver, own.undrained()),
            before.end() - before.start() > ChangedTimes.NEAR);
      }
    }
  }

  /**
   * Keeps the history from this time on, and all that is unsent, from expiring; null to keep
   * nothing.
   */
  public void hold(String receiver, @Nullable Long from) {
    synchronized (store) {
      holds.compute(receiver, (same, old) -> touched.containsKey(receiver) ? from : null);
    }
  }

  /** From when on a receiver still needs the history. */
  public long heldFrom() {
    synchronized (store) {
      long from = Times.END;
      for (Map.Entry<String, Long> hold : holds.entrySet()) {
        Span span = store.ledger().unsent().getOrDefault(hold.getKey(), Span.NONE);
        from = Math.min(from, Math.min(hold.getValue(), span.isEmpty() ? Times.END : span.start()));
      }
      return from;
    }
  }

  /** The ledger that also owes what has been passed. The caller holds the store's lock. */
  Watermarks after(Watermarks ledger, Consumer<ChangedTimes> passing) {
    Watermarks next = ledger;
    for (Map.Entry<String, ChangedTimes> each : touched.entrySet()) {
      passing.accept(each.getValue());
      next =
          next.unsent(
              each.getKey(),
              next.unsent()
                  .getOrDefault(each.getKey(), Span.NONE)
                  .and(each.getValue().undrained()));
    }
    return next;
  }

  /** A lot has been noted, or a cycle closed, at the time. */
  void oweEdge(long time) {
    store.note(ledger -> after(ledger, each -> each.passEdge(time)));
  }

  /** All receivers are to get the span again. */
  public void oweAgain(Span span) {
    store.note(ledger -> after(ledger, each -> each.passAll(span)));
  }
}
