package org.archivar.core.pair;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.time.Times;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.StateFile;
import org.archivar.core.store.journal.Progress;

/**
 * Which node has covered which of an archive's recent times, and what this node has yet to do about
 * them. It is kept in the file pair.json. If the file is some seconds old after a crash, some work
 * is only done again. Any thread may call any method, and only {@link #open} and {@link #saveIfDue}
 * use the disk.
 */
final class PairState {
  private static final long SAVE_EVERY = 10_000;

  /**
   * The state at one moment. This is the file's content, so the JSON names must stay as they are.
   *
   * @param copyId tells this copy of the archive from one that takes its place
   * @param since from when on the node's time in its role is not yet entered in the other
   *     components
   * @param watched the times of what lies in the reserve and has not been compared with the archive
   * @param own where the archive may have samples with this node's mark
   * @param conflicts where the partner has sent samples or claims that may have precedence over
   *     those samples
   * @param outages the outages that this node has marked or filled
   * @param cleared the spans that the partner has yet to clear
   */
  record Snapshot(
      @JsonProperty("identity") String copyId,
      NodeRole role,
      long since,
      Coverage coverage,
      Spans watched,
      Spans own,
      @JsonProperty("contested") Spans conflicts,
      @JsonProperty("bridged") Spans outages,
      Spans cleared) {}

  private final ArchiveStore store;
  private final ArchiveStore reserve;
  private final TimeSource time;
  private final NodeIdentity self;
  private final String copyId;

  /** Held while the file is written. It is taken before {@code this}, and never by recording. */
  private final Object saving = new Object();

  @GuardedBy("this")
  private NodeRole role;

  @GuardedBy("this")
  private long since;

  @GuardedBy("this")
  private Coverage coverage;

  @GuardedBy("this")
  private Spans watched;

  @GuardedBy("this")
  private Spans own;

  @GuardedBy("this")
  private Spans conflicts;

  @GuardedBy("this")
  private Spans outages;

  @GuardedBy("this")
  private Spans cleared;

  @GuardedBy("this")
  private boolean urgent = true;

  @GuardedBy("this")
  private long savedAt;

  private PairState(
      ArchiveStore store,
      ArchiveStore reserve,
      NodeIdentity self,
      TimeSource time,
      Snapshot known) {
    this.store = store;
    this.reserve = reserve;
    this.time = time;
    this.self = self;
    copyId = known.copyId;
    role = known.role;
    since = known.since;
    coverage = known.coverage;
    watched = known.watched;
    own = known.own;
    conflicts = known.conflicts;
    outages = known.outages;
    cleared = known.cleared;
  }

  static StateFile file(ArchiveStore store) {
    return store.stateFile("pair.json");
  }

  /** Reads the file. An archive that is new to the pair counts as led by this node so far. */
  static PairState open(
      ArchiveStore store, ArchiveStore reserve, NodeIdentity self, TimeSource time) {
    Snapshot known;
    try {
      known = file(store).read(Snapshot.class);
    } catch (IOException e) {
      known = null;
    }
    Spans none = Spans.NONE;
    return new PairState(
        store,
        reserve,
        self,
        time,
        known != null
            ? known
            : new Snapshot(
                UUID.randomUUID().toString(),
                NodeRole.LEADER,
                store.appender().progress().state() == Progress.State.RECORDING
                    ? store.appender().progress().until()
                    : Times.END,
                Coverage.NONE,
                none,
                none,
                none,
                none,
                none));
  }

  /** Tells this copy of the archive from one that takes its place. */
  String copyId() {
    return copyId;
  }

  synchronized Snapshot snapshot() {
    return new Snapshot(copyId, role, since, coverage, watched, own, conflicts, outages, cleared);
  }

  /** The node has kept its role up to the time. */
  synchronized void advanceTo(long until) {
    Spans passed = Spans.of(new Span(since, until));
    since = Math.max(since, until);
    if (role == NodeRole.STANDBY) {
      watched = watched.and(passed);
    } else if (role == NodeRole.LEADER) {
      coverage = coverage.and(self, new Coverage.Claims(passed, Spans.NONE));
    } else {
      filled(passed);
      conflicts = conflicts.and(passed.within(coverage.of(self.other()).all()));
    }
  }

  /**
   * The node has the role from the time on. It has not watched between the last time reached and
   * then.
   */
  synchronized void beginRole(NodeRole next, long time) {
    role = next;
    since = time;
    urgent = true;
  }

  @GuardedBy("this")
  private void filled(Spans spans) {
    coverage = coverage.and(self, new Coverage.Claims(Spans.NONE, spans));
    own = own.and(spans);
  }

  /** Call this before samples with this node's mark are stored in the span. */
  synchronized void willAdd(Span span) {
    urgent |= !Spans.of(span).without(own).isEmpty();
    own = own.and(span);
  }

  /**
   * The reserve has been compared with the archive in the window, and its uncovered parts are
   * filled.
   */
  synchronized void merged(Span window, Spans uncovered) {
    filled(uncovered);
    // The partner may have claimed them meanwhile.
    conflicts = conflicts.and(uncovered.within(coverage.of(self.other()).all()));
    watched = watched.without(window);
    urgent |= !uncovered.isEmpty();
  }

  /** Samples of these times are about to come from the partner. */
  synchronized void expect(Span span) {
    addConflicts(own.within(span));
  }

  /** Takes the partner's coverage. All samples that belong to it have arrived. */
  synchronized void learn(Coverage theirs) {
    addConflicts(
        theirs.of(self.other()).all().without(coverage.of(self.other()).all()).within(own));
    // The partner forgets what this node is seen to know, so old times must be saved at once.
    urgent |= theirs.all().without(coverage.all()).start() < since - SAVE_EVERY;
    coverage = coverage.and(theirs);
  }

  @GuardedBy("this")
  private void addConflicts(Spans spans) {
    urgent |= conflicts.isEmpty() && !spans.isEmpty();
    conflicts = conflicts.and(spans);
  }

  /** The conflicts in the span are being resolved. */
  synchronized void resolved(Span span) {
    conflicts = conflicts.without(span);
  }

  /** Changes which outages count as marked. */
  synchronized void updateOutages(UnaryOperator<Spans> change) {
    outages = change.apply(outages);
    urgent = true;
  }

  /** The span has been cleared. With {@code toPassOn}, the partner has yet to clear it too. */
  synchronized void cleared(Span span, boolean toPassOn) {
    watched = watched.without(span);
    cleared = toPassOn ? cleared.and(span) : cleared.without(span);
    urgent = true;
  }

  /** Neither node has anything left to do before the time. */
  synchronized void forgetBefore(long time) {
    Span rest = new Span(time, Times.END);
    coverage = coverage.within(rest);
    own = own.within(rest);
    outages = outages.within(rest);
  }

  /**
   * Saves the state if that is due, and returns whether it did. The samples that the state
   * describes are synced first.
   */
  boolean saveIfDue() throws IOException {
    synchronized (saving) {
      long elapsed = time.elapsed();
      Snapshot known;
      synchronized (this) {
        if (!urgent && elapsed - savedAt < SAVE_EVERY) {
          return false;
        }
        known = snapshot();
        urgent = false;
        savedAt = elapsed;
      }
      boolean saved = false;
      try {
        store.sync();
        reserve.sync();
        file(store).write(known);
        saved = true;
        return true;
      } finally {
        synchronized (this) {
          urgent |= !saved;
        }
      }
    }
  }
}
