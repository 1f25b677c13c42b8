package org.archivar.core.pair;

import java.util.ArrayList;
import java.util.List;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.Times;
import org.archivar.core.recording.ClusterRole;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.journal.Progress;

/**
 * One archive's {@link ClusterRole} in a pair. It changes only under the engine's lock. While this
 * node does not lead, it defers actions and the closing of cycles, in case the partner has missed
 * them.
 */
final class PairedRole implements ClusterRole {
  /** Deferred actions are dropped after this time, because a late write to a PLC may do harm. */
  private static final long LONGEST_DELAY = 60_000;

  private record Deferred(long time, String event, Runnable actions) {}

  private final String archive;
  private final ArchiveStore archiveStore;
  private final ArchiveStore reserve;
  private final NodeIdentity self;
  private final PairState state;
  private final PairedLots lots;
  private final Events events;
  private final List<Deferred> deferred = new ArrayList<>();

  /** Where cycles would have been closed, had this node been active. */
  private final List<Long> closings = new ArrayList<>();

  private volatile NodeRole role = NodeRole.STANDBY;

  PairedRole(
      String archive,
      ArchiveStore archiveStore,
      ArchiveStore reserve,
      NodeIdentity self,
      PairState state,
      PairedLots lots,
      Events events) {
    this.archive = archive;
    this.archiveStore = archiveStore;
    this.reserve = reserve;
    this.self = self;
    this.state = state;
    this.lots = lots;
    this.events = events;
  }

  NodeRole current() {
    return role;
  }

  /** Carries the recorder's progress over into the store that the new role writes to. */
  void change(NodeRole next) {
    Progress reached = activeStore().appender().progress();
    role = next;
    activeStore()
        .appender()
        .record(
            new SampleBatch(0),
            // The partner has told the archive's store which handshakes it left unanswered.
            new Progress(
                reached.state(),
                reached.until(),
                reached.newestTick(),
                archiveStore.appender().progress().unanswered(),
                reached.watermarks()));
  }

  /** Closes the cycles that should have ended at a time that no node has covered. */
  void closeMissedCycles(Spans uncovered) {
    closings.stream()
        .filter(time -> uncovered.contains(time - 1))
        .forEach(archiveStore.appender()::closeCycleAt);
    closings.clear();
  }

  /** The partner has run the actions of all earlier events. */
  void partnerHasLed(long time) {
    deferred.removeIf(waiting -> waiting.time < time - Precedence.SAME_EVENT);
  }

  /** Runs or drops the actions that have waited for a leader. */
  void processDeferred(long now) {
    if (deferred.isEmpty() && closings.isEmpty()) {
      return;
    }
    Coverage coverage = state.snapshot().coverage();
    closings.removeIf(time -> coverage.all().contains(time - 1));
    deferred.removeIf(waiting -> coverage.of(self.other()).led().contains(waiting.time));
    for (Deferred waiting : List.copyOf(deferred)) {
      if (role == NodeRole.LEADER) {
        deferred.remove(waiting);
        waiting.actions.run();
      } else if (now - waiting.time > LONGEST_DELAY) {
        deferred.remove(waiting);
        reportDropped(waiting);
      }
    }
  }

  /** Drops the deferred actions, because the server goes down. */
  void dropActions() {
    deferred.forEach(this::reportDropped);
    deferred.clear();
  }

  /** Only a stand-in reports them. A standby has left them to the leader. */
  private void reportDropped(Deferred waiting) {
    if (role == NodeRole.STAND_IN) {
      events.raise(
          Events.Severity.ERROR,
          "action-failed",
          archive,
          "the actions at the "
              + waiting.event
              + " of "
              + Times.format(waiting.time)
              + " are not run, since no node leads");
    }
  }

  @Override
  public ArchiveStore archiveStore() {
    return archiveStore;
  }

  @Override
  public ArchiveStore activeStore() {
    return role.isActive() ? archiveStore : reserve;
  }

  @Override
  public long statusMarks() {
    return role == NodeRole.STAND_IN ? self.mark() : 0;
  }

  @Override
  public boolean leads() {
    return role == NodeRole.LEADER;
  }

  @Override
  public void closeCycleAt(long time) {
    if (role.isActive()) {
      archiveStore.appender().closeCycleAt(time);
    } else {
      closings.add(time);
    }
  }

  @Override
  public Lot withLotId(Lot begun) {
    return lots.withLotId(begun, activeStore());
  }

  @Override
  public void runActions(long time, String event, Runnable actions) {
    if (leads()) {
      actions.run();
    } else {
      deferred.add(new Deferred(time, event, actions));
    }
  }

  @Override
  public void cleared(Span span) {
    state.cleared(span, true);
  }
}
