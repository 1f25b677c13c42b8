package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.function.Consumer;

/**
 * Lets the writes that must first read the store go one at a time: pushes, late samples, revisions,
 * copies from another store, and expiry. They may take long. Recording does not need this lock.
 */
final class ExclusiveWriter {
  private final Object lock = new Object();

  @GuardedBy("lock")
  private final WriteSession session;

  ExclusiveWriter(WriteSession session) {
    this.session = session;
  }

  <T, E extends Exception> T call(WriteSession.Work<T, E> work) throws E {
    synchronized (lock) {
      return work.run(session);
    }
  }

  void run(Consumer<WriteSession> work) {
    synchronized (lock) {
      work.accept(session);
    }
  }
}
