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
 * One archive's {@link ClusterRole} in a pair. It is only used and changed while recording waits.
 */
final class Post implements ClusterRole {
  /** A write to a PLC that comes later than this may do harm. */
  private static final long ACTIONS_KEEP = 60_000;

  private record Deferred(long time, String event, Runnable actions) {}

  private final String archive;
  private final ArchiveStore record;
  private final ArchiveStore reserve;
  private final NodeIdentity seat;
  private final Logbook logbook;
  private final PairedLots lots;
  private final Events events;
  private final List<Deferred> deferred = new ArrayList<>();

  /** Where cycles would have been closed, had this node been active. */
  private final List<Long> closings = new ArrayList<>();

  private volatile NodeRole role = NodeRole.STANDBY;

  Post(
      String archive,
      ArchiveStore record,
      ArchiveStore reserve,
      NodeIdentity seat,
      Logbook logbook,
      PairedLots lots,
      Events events) {
    this.archive = archive;
    this.record = record;
    this.reserve = reserve;
    this.seat = seat;
    this.logbook = logbook;
    this.lots = lots;
    this.events = events;
  }

  NodeRole role() {
    return role;
  }

  /** The recorder goes on where it is, in the store that the role calls for. */
  void assume(NodeRole next) {
    Progress reached = store().progress();
    role = next;
    store()
        .record(
            new SampleBatch(0),
            // The partner has told the archive's store which handshakes it left unanswered.
            new Progress(
                reached.state(),
                reached.until(),
                reached.newestTick(),
                record.progress().unanswered(),
                reached.ledger()));
  }

  /** Closes the cycles that nobody has closed. */
  void closeCycles(Spans uncovered) {
    closings.stream().filter(time -> uncovered.contains(time - 1)).forEach(record::closeCycleAt);
    closings.clear();
  }

  /** The partner has run the actions of all earlier events. */
  void partnerHasLed(long time) {
    deferred.removeIf(waiting -> waiting.time < time - Precedence.ECHO);
  }

  /** Runs or drops the actions that have waited for a leader. */
  void catchUp(long now) {
    if (deferred.isEmpty() && closings.isEmpty()) {
      return;
    }
    Coverage coverage = logbook.page().coverage();
    closings.removeIf(time -> coverage.all().contains(time - 1));
    deferred.removeIf(waiting -> coverage.of(seat.other()).led().contains(waiting.time));
    for (Deferred waiting : List.copyOf(deferred)) {
      if (role == NodeRole.LEADER) {
        deferred.remove(waiting);
        waiting.actions.run();
      } else if (now - waiting.time > ACTIONS_KEEP) {
        deferred.remove(waiting);
        reportDropped(waiting);
      }
    }
  }

  /** The server goes down. */
  void dropActions() {
    deferred.forEach(this::reportDropped);
    deferred.clear();
  }

  /** A standby leaves them to the leader. */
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
  public ArchiveStore record() {
    return record;
  }

  @Override
  public ArchiveStore store() {
    return role.isActive() ? record : reserve;
  }

  @Override
  public long marks() {
    return role == NodeRole.STAND_IN ? seat.mark() : 0;
  }

  @Override
  public boolean leads() {
    return role == NodeRole.LEADER;
  }

  @Override
  public void closeCycleAt(long time) {
    if (role.isActive()) {
      record.closeCycleAt(time);
    } else {
      closings.add(time);
    }
  }

  @Override
  public Lot identified(Lot begun) {
    return lots.identified(begun, store());
  }

  @Override
  public void act(long time, String event, Runnable actions) {
    if (leads()) {
      actions.run();
    } else {
      deferred.add(new Deferred(time, event, actions));
    }
  }

  @Override
  public void cleared(Span span) {
    logbook.cleared(span, true);
  }
}
