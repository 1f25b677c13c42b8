package org.archivar.core.store;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Hands appended journal records to the operating system, for all stores of a process. A store does
 * this at the end of each call that appends, after it has released its own locks. A caller that
 * holds a lock of its own defers the write until it has released that one too.
 *
 * <p>One thread at a time writes, and takes along what the others append meanwhile. So a write that
 * hangs holds up one thread, and the others go on recording into memory.
 */
public final class JournalWrites {
  /** While it is open, its thread writes no journal unless it syncs or runs a checkpoint. */
  public final class Deferral implements AutoCloseable {
    private final boolean outermost;

    private Deferral() {
      outermost = deferring.get() == null;
      deferring.set(true);
    }

    /** Writes what has been appended, unless this deferral lies within another. */
    @Override
    public void close() {
      if (outermost) {
        deferring.remove();
        writeWaiting();
      }
    }
  }

  /**
   * A slow disk must not keep one thread writing for the others without end. What it leaves is
   * written by the next thread that appends or syncs.
   */
  private static final int MOST_ROUNDS = 4;

  // A deferral concerns the stores of one Storage only, so the variable cannot be static.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable Boolean> deferring = new ThreadLocal<>();

  private final Queue<Journal> waiting = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean writing = new AtomicBoolean();

  JournalWrites() {}

  Deferral defer() {
    return new Deferral();
  }

  /** Remembers that the journal has unwritten records. It does not use the disk. */
  void enqueue(Journal journal) {
    waiting.add(journal);
  }

  void writeUnlessDeferred() {
    if (deferring.get() == null) {
      writeWaiting();
    }
  }

  /** A thread that finds another one writing leaves its records to that one's next round. */
  private void writeWaiting() {
    for (int round = 0;
        round < MOST_ROUNDS && !waiting.isEmpty() && writing.compareAndSet(false, true);
        round++) {
      // An interrupt closes a file channel, and would break the journals of other threads too.
      boolean interrupted = Thread.interrupted();
      try {
        for (int left = waiting.size(); left > 0; left--) {
          waiting.remove().writeUnlessBusy();
        }
      } finally {
        writing.set(false);
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }
}
