package org.archivar.core.store;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.archivar.core.base.Events;
import org.archivar.core.store.disk.Disk;

/**
 * What all stores of a process share: the disk, the event log, the heap for samples that are in no
 * file yet, and the writing of journals.
 */
public final class Storage {
  private final Disk disk;
  private final Events events;
  private final long budget;
  private final AtomicLong used;
  private final AtomicInteger stores;
  private final JournalWrites journalWrites;

  /** The stores aim to hold {@code budget} bytes of samples, and never hold three times as many. */
  public Storage(Disk disk, Events events, long budget) {
    this(disk, events, budget, new AtomicLong(), new AtomicInteger(), new JournalWrites());
  }

  /** The same budget, events and journal writes, for stores on another disk. */
  public Storage on(Disk other) {
    return new Storage(other, events, budget, used, stores, journalWrites);
  }

  private Storage(
      Disk disk,
      Events events,
      long budget,
      AtomicLong used,
      AtomicInteger stores,
      JournalWrites journalWrites) {
    this.journalWrites = journalWrites;
    this.used = used;
    this.stores = stores;
    this.disk = disk;
    this.events = events;
    this.budget = budget;
  }

  public Disk disk() {
    return disk;
  }

  public Events events() {
    return events;
  }

  /**
   * Until the deferral is closed, what this thread appends to any journal stays in memory. Open it
   * before taking a lock that recording needs, and close it after releasing that lock.
   */
  public JournalWrites.Deferral deferJournalWrites() {
    return journalWrites.defer();
  }

  JournalWrites journalWrites() {
    return journalWrites;
  }

  void countStores(int change) {
    stores.addAndGet(change);
  }

  void useHeap(long bytes) {
    used.addAndGet(bytes);
  }

  /** Whether a store that holds so much is one of those that should make room. */
  boolean shouldSpill(long held) {
    return used.get() > budget && isLargeShare(held);
  }

  /** Whether pushes to such a store must wait, so that live samples keep their room. */
  boolean isTight(long held) {
    return used.get() > budget + budget / 2 && isLargeShare(held);
  }

  /** Whether such a store must take no more samples. */
  boolean isFull(long held) {
    return used.get() > 3 * budget && isLargeShare(held);
  }

  private boolean isLargeShare(long held) {
    return held > budget / Math.max(1, stores.get());
  }
}
