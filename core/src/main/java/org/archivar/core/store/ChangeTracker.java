package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * Knows which times of an archive have changed, for those who must follow each change: the figures
 * of aggregation archives, and named receivers such as the partner of a pair. Each of them drains
 * the changes, deals with them, and acknowledges that.
 *
 * <p>The archive's {@link Watermarks} cover what is not acknowledged. They are in the same journal
 * record as the samples, so no crash can come between storing a sample and remembering it here. No
 * method waits for the disk while it holds a lock.
 */
public final class ChangeTracker {
  private final Journal journal;
  private final SeriesNumbers numbers;
  private final Object lock = new Object();

  @GuardedBy("lock")
  private Watermarks watermarks;

  /** Null while no figures depend on this archive. */
  @GuardedBy("lock")
  private @Nullable ChangedTimes forFigures;

  @GuardedBy("lock")
  private final Map<String, ChangedTimes> forReceivers = new HashMap<>();

  /** By receiver, the time from which on the history must not expire. */
  @GuardedBy("lock")
  private final Map<String, Long> holds = new HashMap<>();

  ChangeTracker(Journal journal, SeriesNumbers numbers) {
    this.journal = journal;
    this.numbers = numbers;
    watermarks = journal.progress().watermarks();
    for (Map.Entry<String, Span> unsent : watermarks.unsent().entrySet()) {
      forReceivers.put(unsent.getKey(), new ChangedTimes(numbers, unsent.getValue()));
      // All is held until the receiver's outbox says what it still needs.
      holds.put(unsent.getKey(), Times.BEGIN);
    }
  }

  /** Says whether figures depend on this archive. Only then are changes kept for them. */
  public void trackForFigures(boolean wanted) {
    synchronized (lock) {
      if (!wanted) {
        forFigures = null;
        watermarks = watermarks.unsettled(Span.NONE);
      } else if (forFigures == null) {
        forFigures = new ChangedTimes(numbers, watermarks.unsettled());
      }
    }
  }

  public boolean isTrackedForFigures() {
    synchronized (lock) {
      return forFigures != null;
    }
  }

  /** The changes since the last call. */
  public List<ChangedTimes.Stretch> drainForFigures() {
    synchronized (lock) {
      return forFigures == null ? List.of() : forFigures.drain();
    }
  }

  /** Says that the figures of all drained changes are durable. */
  public void acknowledgeFigures() {
    synchronized (lock) {
      acknowledge(
          watermarks.unsettled(),
          watermarks.unsettled(forFigures == null ? Span.NONE : forFigures.undrained()));
    }
    journal.writeUnlessDeferred();
  }

  public boolean hasReceiver(String receiver) {
    return watermarks().unsent().containsKey(receiver);
  }

  /** Keeps changes for the receiver from now on, also after a restart. */
  public void addReceiver(String receiver) {
    synchronized (lock) {
      if (forReceivers.putIfAbsent(receiver, new ChangedTimes(numbers, Span.NONE)) == null) {
        journalIfChanged(watermarks.unsent(receiver, Span.NONE));
      }
    }
    journal.writeUnlessDeferred();
  }

  public void removeReceiver(String receiver) {
    synchronized (lock) {
      forReceivers.remove(receiver);
      holds.remove(receiver);
      journalIfChanged(watermarks.unsent(receiver, null));
    }
    journal.writeUnlessDeferred();
  }

  /** The changes since the last call for this receiver. */
  public List<ChangedTimes.Stretch> drain(String receiver) {
    synchronized (lock) {
      ChangedTimes changed = forReceivers.get(receiver);
      return changed == null ? List.of() : changed.drain();
    }
  }

  /** Says that all drained changes are sent, or saved in the receiver's outbox. */
  public void acknowledge(String receiver) {
    synchronized (lock) {
      ChangedTimes changed = forReceivers.get(receiver);
      Span before = watermarks.unsent().get(receiver);
      if (changed != null && before != null) {
        acknowledge(before, watermarks.unsent(receiver, changed.undrained()));
      }
    }
    journal.writeUnlessDeferred();
  }

  /**
   * Repeating a short span after a crash is cheap. So its acknowledgement gets no record of its
   * own, and goes into the journal with the next one.
   */
  @GuardedBy("lock")
  private void acknowledge(Span before, Watermarks next) {
    if (before.end() - before.start() > ChangedTimes.NEAR) {
      journalIfChanged(next);
    }
    watermarks = next;
  }

  /** Has all receivers get the span again. */
  public void resend(Span span) {
    synchronized (lock) {
      journalIfChanged(withUnsent(changed -> changed.addAllVariables(span)));
    }
    journal.writeUnlessDeferred();
  }

  /**
   * Keeps the history from this time on, and all that the receiver has not acknowledged, from
   * expiring. With null, the receiver holds nothing back.
   */
  public void hold(String receiver, @Nullable Long from) {
    synchronized (lock) {
      if (from != null && forReceivers.containsKey(receiver)) {
        holds.put(receiver, from);
      } else {
        holds.remove(receiver);
      }
    }
  }

  /** The time from which on a receiver still needs the history. */
  public long heldFrom() {
    synchronized (lock) {
      long from = Times.END;
      for (Map.Entry<String, Long> hold : holds.entrySet()) {
        Span unsent = watermarks.unsent().getOrDefault(hold.getKey(), Span.NONE);
        from = Math.min(from, hold.getValue());
        from = unsent.isEmpty() ? from : Math.min(from, unsent.start());
      }
      return from;
    }
  }

  Watermarks watermarks() {
    synchronized (lock) {
      return watermarks;
    }
  }

  void update(UnaryOperator<Watermarks> change) {
    synchronized (lock) {
      journalIfChanged(change.apply(watermarks));
    }
  }

  /**
   * Makes the change, unless a receiver needs history before {@code end} or a sample before the
   * horizon lacks its figures. Returns whether it was made.
   */
  boolean updateUnlessNeeded(long end, long horizon, UnaryOperator<Watermarks> change) {
    synchronized (lock) {
      Span unsettled = watermarks.unsettled();
      if (heldFrom() < end || (!unsettled.isEmpty() && unsettled.start() < horizon)) {
        return false;
      }
      journalIfChanged(change.apply(watermarks));
      return true;
    }
  }

  /**
   * Tracks the samples, and appends them to the journal in one record with the watermarks that
   * cover them.
   *
   * @param forward whether receivers are to get them; what the partner of a pair sent, they are not
   */
  void trackAndJournal(SampleBatch batch, Progress reached, List<Span> cycles, boolean forward) {
    synchronized (lock) {
      if (forward && batch.size() > 0) {
        watermarks = withUnsent(changed -> changed.add(batch));
      }
      if (forFigures != null && batch.size() > 0) {
        forFigures.add(batch);
        watermarks = watermarks.unsettled(watermarks.unsettled().and(forFigures.undrained()));
      }
      journal.append(batch, reached.with(watermarks), cycles);
    }
  }

  /** Tells receivers that a lot was recorded or a cycle was closed at the time. */
  void trackEdge(long time) {
    synchronized (lock) {
      journalIfChanged(withUnsent(changed -> changed.addEdge(time)));
    }
  }

  /** Has the figures of the span computed again, since its samples are gone. */
  void trackErased(Span span) {
    synchronized (lock) {
      if (forFigures != null) {
        forFigures.addAllVariables(span);
        journalIfChanged(watermarks.unsettled(watermarks.unsettled().and(span)));
      }
    }
  }

  /** Adds a change for every receiver, and returns the watermarks that cover it. */
  @GuardedBy("lock")
  private Watermarks withUnsent(Consumer<ChangedTimes> adding) {
    Watermarks next = watermarks;
    for (Map.Entry<String, ChangedTimes> each : forReceivers.entrySet()) {
      adding.accept(each.getValue());
      Span before = next.unsent().getOrDefault(each.getKey(), Span.NONE);
      next = next.unsent(each.getKey(), before.and(each.getValue().undrained()));
    }
    return next;
  }

  @GuardedBy("lock")
  private void journalIfChanged(Watermarks next) {
    if (!next.equals(watermarks)) {
      watermarks = next;
      journal.append(new SampleBatch(0), journal.progress().with(next), List.of());
    }
  }
}
