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

  private void writeWaiting() {
    // The queue is checked again after each turn, for the threads that found the turn taken.
    while (!waiting.isEmpty() && writing.compareAndSet(false, true)) {
      try {
        Journal next = waiting.poll();
        if (next != null) {
          next.writeDequeued();
        }
      } finally {
        writing.set(false);
      }
    }
  }
}
