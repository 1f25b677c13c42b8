package org.archivar.core.store;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;

/** Tells whether a store can write to its disk, and raises an event when that changes. */
final class DiskHealth {
  private final String archiveId;
  private final Events events;
  private final Journal journal;
  private final Checkpointer checkpointer;
  private final AtomicBoolean reportedFailing = new AtomicBoolean();

  DiskHealth(String archiveId, Events events, Journal journal, Checkpointer checkpointer) {
    this.archiveId = archiveId;
    this.events = events;
    this.journal = journal;
    this.checkpointer = checkpointer;
  }

  /** Why the disk cannot be written, while that is so. */
  Optional<String> fault() {
    return Optional.ofNullable(checkpointer.failure())
        .or(() -> Optional.ofNullable(journal.failure()))
        .map(IOException::toString);
  }

  /** Raises an event if the disk has begun or ceased to fail. */
  void report() {
    if (checkpointer.isClosed()) {
      return;
    }
    Optional<String> fault = fault();
    if (reportedFailing.getAndSet(fault.isPresent()) == fault.isPresent()) {
      return;
    }
    if (fault.isPresent()) {
      events.raise(
          Events.Severity.ERROR,
          "disk-failing",
          archiveId,
          "cannot write to the disk; live samples wait in memory: " + fault.get());
    } else {
      events.raise(
          Events.Severity.INFO, "disk-recovered", archiveId, "the disk can be written again");
    }
  }

  /** Reports the failure, and returns the answer for the client whose request met it. */
  Refusal refusal(IOException cause) {
    report();
    return new Refusal(
        Refusal.Reason.STORAGE,
        "archive "
            + archiveId
            + " cannot write to its disk ("
            + cause.getMessage()
            + "); free some space and repeat the request, which is safe");
  }
}
