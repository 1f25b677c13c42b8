package org.archivar.core.pair;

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
 * What a node knows of one archive's recent times, kept in a file. One that is some seconds old
 * after a crash only makes it do some work again.
 */
final class Logbook {
  private static final long SAVE_EVERY = 10_000;

  /**
   * The file.
   *
   * @param identity tells this copy of the archive from one that takes its place
   * @param since from when on the node has had the role, and that is not yet in the other fields
   * @param watched what lies in the reserve and has not been compared with the archive
   * @param own where the archive may have samples with this node's mark
   * @param contested where the partner has sent samples or claims that may count before those
   * @param bridged the holes that this node has marked or filled
   * @param cleared what the partner is still to clear
   */
  record Page(
      String identity,
      NodeRole role,
      long since,
      Coverage coverage,
      Spans watched,
      Spans own,
      Spans contested,
      Spans bridged,
      Spans cleared) {}

  private final ArchiveStore record;
  private final ArchiveStore reserve;
  private final TimeSource time;
  private final NodeIdentity seat;
  private final String identity;
  private final Object saving = new Object();
  private NodeRole role;
  private long since;
  private Coverage coverage;
  private Spans watched;
  private Spans own;
  private Spans contested;
  private Spans bridged;
  private Spans cleared;
  private boolean urgent = true;
  private long savedAt;

  private Logbook(
      ArchiveStore record, ArchiveStore reserve, NodeIdentity seat, TimeSource time, Page page) {
    this.record = record;
    this.reserve = reserve;
    this.time = time;
    this.seat = seat;
    identity = page.identity;
    role = page.role;
    since = page.since;
    coverage = page.coverage;
    watched = page.watched;
    own = page.own;
    contested = page.contested;
    bridged = page.bridged;
    cleared = page.cleared;
  }

  static StateFile memo(ArchiveStore record) {
    return record.memo("pair.json");
  }

  /** An archive that is new to the pair counts as led up to where it has come. */
  static Logbook open(
      ArchiveStore record, ArchiveStore reserve, NodeIdentity seat, TimeSource time) {
    Page page;
    try {
      page = memo(record).read(Page.class);
    } catch (IOException e) {
      page = null;
    }
    Spans none = Spans.NONE;
    return new Logbook(
        record,
        reserve,
        seat,
        time,
        page != null
            ? page
            : new Page(
                UUID.randomUUID().toString(),
                NodeRole.LEADER,
                record.progress().state() == Progress.State.RECORDING
                    ? record.progress().until()
                    : Times.END,
                Coverage.NONE,
                none,
                none,
                none,
                none,
                none));
  }

  String identity() {
    return identity;
  }

  synchronized Page page() {
    return new Page(identity, role, since, coverage, watched, own, contested, bridged, cleared);
  }

  /** The node has kept its role up to the time. */
  synchronized void reach(long until) {
    Spans passed = Spans.of(new Span(since, until));
    since = Math.max(since, until);
    if (role == NodeRole.STANDBY) {
      watched = watched.and(passed);
    } else if (role == NodeRole.LEADER) {
      coverage = coverage.and(seat, new Coverage.Claims(passed, Spans.NONE));
    } else {
      filled(passed);
      contested = contested.and(passed.within(coverage.of(seat.other()).all()));
    }
  }

  /**
   * It has the role from the time on; what lies between that and the last time reached is a hole.
   */
  synchronized void begin(NodeRole next, long time) {
    role = next;
    since = time;
    urgent = true;
  }

  private void filled(Spans spans) {
    coverage = coverage.and(seat, new Coverage.Claims(Spans.NONE, spans));
    own = own.and(spans);
  }

  /** Before samples with this node's mark are put there. */
  synchronized void willAdd(Span span) {
    urgent |= !Spans.of(span).without(own).isEmpty();
    own = own.and(span);
  }

  /** The window has been compared, and its uncovered parts are filled. */
  synchronized void settled(Span window, Spans uncovered) {
    filled(uncovered);
    // The partner may have claimed them meanwhile.
    contested = contested.and(uncovered.within(coverage.of(seat.other()).all()));
    watched = watched.without(window);
    urgent |= !uncovered.isEmpty();
  }

  /** Samples of these times are about to come from the partner. */
  synchronized void expect(Span span) {
    contest(own.within(span));
  }

  /** The samples that go with the claims have come. */
  synchronized void learn(Coverage theirs) {
    contest(theirs.of(seat.other()).all().without(coverage.of(seat.other()).all()).within(own));
    // The partner forgets what we have been seen to know.
    urgent |= theirs.all().without(coverage.all()).start() < since - SAVE_EVERY;
    coverage = coverage.and(theirs);
  }

  private void contest(Spans spans) {
    urgent |= contested.isEmpty() && !spans.isEmpty();
    contested = contested.and(spans);
  }

  synchronized void decided(Span span) {
    contested = contested.without(span);
  }

  synchronized void bridged(UnaryOperator<Spans> change) {
    bridged = change.apply(bridged);
    urgent = true;
  }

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
    bridged = bridged.within(rest);
  }

  /** Saves it if that is due, after the samples that it tells of, and tells whether it has. */
  boolean save() throws IOException {
    synchronized (saving) {
      long elapsed = time.elapsed();
      Page page;
      synchronized (this) {
        if (!urgent && elapsed - savedAt < SAVE_EVERY) {
          return false;
        }
        page = page();
        urgent = false;
        savedAt = elapsed;
      }
      boolean saved = false;
      try {
        record.sync();
        reserve.sync();
        memo(record).write(page);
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
