package org.archivar.core.pair;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.CyclePolicy;
import org.archivar.core.model.Recording;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Status;

/**
 * Decides for one series which of the samples that this node took without leading belong in the
 * archive, given the other samples there. They belong there where the partner was not watching,
 * where it had lost the PLC, and where it went down before a value had reached it.
 */
final class Precedence {
  /** The nodes notice within this time of each other that a PLC is gone. */
  static final long DETECTION_TIME = 15_000;

  /** The nodes' time stamps for one event differ by less than this. */
  static final long SAME_EVENT = 1_000;

  /**
   * What is the same for all series of a window.
   *
   * @param lost see {@link Coverage#lostBy}
   * @param led the part of that which the partner has led
   * @param present where this node was watching
   * @param lag how much older than its arrival a sample may be
   */
  record Situation(
      Archive archive,
      NodeIdentity self,
      Span window,
      Spans lost,
      Spans led,
      Spans present,
      long lag) {}

  /** The state of the series when the window began. */
  interface Before {
    /** The status of the last sample that is not this node's; 0 without one. */
    long theirs() throws IOException;

    boolean mineWasGood();
  }

  /** {@code takenOut} may name samples that have been taken out before. */
  record Decision(Samples added, Samples takenOut) {}

  private final Situation situation;
  private final Recording recording;
  private final Before before;
  private final boolean ticks;
  private final boolean periodic;
  private final boolean holds;

  /** This node's samples, from the archive and from the reserve. */
  private final Samples mine;

  /** The rows of {@code mine} that are only in the reserve so far. */
  private final BitSet fresh;

  /** The samples that are not this node's. */
  private final Samples others;

  /** Those of the other samples that have precedence over this node's. */
  private final Samples theirs;

  /**
   * Both sets of samples reach beyond the window, but only to give context. The reserve's samples
   * must already have this node's mark.
   */
  Precedence(Situation situation, Samples recorded, Samples reserve, Before before) {
    this.situation = situation;
    this.before = before;
    recording = situation.archive.recording();
    ticks = recording.ticks().isPresent();
    periodic = recording.isPeriodic();
    holds = recording.recordsChanges();
    Samples own = recorded.select(row -> markOf(recorded, row) == situation.self.mark());
    mine = Samples.merge(own, reserve.without(own));
    fresh = mine.rowsNotIn(own);
    others =
        recorded.select(
            row ->
                markOf(recorded, row) != situation.self.mark()
                    && markOf(recorded, row) != Status.NOT_LED);
    theirs =
        others.select(row -> markOf(others, row) == 0 || situation.lost.contains(others.time(row)));
  }

  private static long markOf(Samples samples, int row) {
    return samples.status(row) & Status.NOT_LED;
  }

  Decision decide() throws IOException {
    Samples added = new Samples(0);
    Samples withdrawn = new Samples(0);
    Samples kept = new Samples(0);
    for (int row = mine.firstFrom(situation.window.start());
        row < mine.size() && mine.time(row) <= situation.window.end();
        row++) {
      boolean inside = mine.time(row) < situation.window.end();
      // The marker of this node's own downtime ends what it has filled in for a partner without its
      // PLC.
      if (inside
          ? belongs(row)
          : holds && isOff(mine.status(row)) && partnerLacksPlcAt(mine.time(row))) {
        kept.add(mine, row);
        if (fresh.get(row)) {
          added.add(mine, row);
        }
      } else if (inside && !fresh.get(row)) {
        withdrawn.add(mine, row);
      }
    }
    return new Decision(
        Samples.merge(invalidMarkersAtTakeover(), added),
        Samples.merge(withdrawn, replacedInvalids(kept)));
  }

  /** Whether this node's sample in the row belongs in the archive. */
  private boolean belongs(int row) throws IOException {
    long time = mine.time(row);
    int duplicate = duplicateOf(row);
    if (duplicate >= 0) {
      // If both samples are stored, exactly one of the nodes must take its own out.
      return !fresh.get(row)
          && situation.self == NodeIdentity.FIRST
          && markOf(others, duplicate) != 0
          && Status.isBad(mine.status(row)) == Status.isBad(others.status(duplicate));
    }
    if (onlyRestates(row)) {
      return false;
    }
    if (!situation.lost.contains(time)) {
      return true;
    }
    if (!fresh.get(row) && !situation.led.contains(time) && !Status.isBad(mine.status(row))) {
      // The partner may have left its own out of a time that it filled, because this one was there.
      return true;
    }
    if ((periodic || holds) && partnerLacksPlcAt(time)) {
      return holds || isSteadyAt(time);
    }
    return !periodic && !Status.isBad(mine.status(row)) && wasStillOnItsWay(row);
  }

  /** A node that begins to watch takes each value once, though it has not changed. */
  private boolean onlyRestates(int row) {
    CyclePolicy cycles = situation.archive.cycles();
    long initial =
        Status.GI | (cycles.snapshotAtStart() || cycles.snapshotAtEnd() ? 0 : Status.T_INTERN);
    if (!recording.recordsSingleChanges()
        || (mine.status(row) & initial) == 0
        || isOff(mine.status(row))) {
      return false;
    }
    int last = others.firstFrom(mine.time(row) + 1) - 1;
    if (row > 0 && (last < 0 || mine.time(row - 1) > others.time(last))) {
      return fresh.get(row) && !fresh.get(row - 1) && mine.saysTheSame(row, mine, row - 1);
    }
    return last >= 0
        && isSameEvent(row, last)
        && (fresh.get(row)
            || markOf(others, last) == 0
            || situation.lost.contains(others.time(last)));
  }

  /** The other node's sample of the same event; -1 if there is none. */
  private int duplicateOf(int row) {
    long time = mine.time(row);
    for (int other = others.firstFrom(time);
        other < others.size() && others.time(other) == time;
        other++) {
      if (isSameEvent(row, other)) {
        return other;
      }
    }
    int nearest = ticks ? -1 : nearest(others, time);
    if (nearest < 0 || !isSameEvent(row, nearest)) {
      return -1;
    }
    long theirTime = others.time(nearest);
    long distance = Math.abs(theirTime - time);
    // A sample without a mark may be this node's own next one, taken as leader.
    boolean isPartners =
        markOf(others, nearest) != 0
            || (situation.lost.contains(theirTime)
                && (row == 0 || theirTime < time || 2 * distance < time - mine.time(row - 1)));
    return isPartners
            && distance <= SAME_EVENT
            && Math.abs(mine.time(nearest(mine, theirTime)) - theirTime) == distance
        ? nearest
        : -1;
  }

  private boolean isSameEvent(int row, int other) {
    boolean bad = Status.isBad(mine.status(row));
    boolean otherBad = Status.isBad(others.status(other));
    return (recording.recordsSingleChanges() || recording.readsPlcBuffers())
        ? bad == otherBad && Objects.equals(mine.value(row), others.value(other))
        : bad || !otherBad;
  }

  private static int nearest(Samples samples, long time) {
    int after = samples.firstFrom(time);
    return after == samples.size()
            || (after > 0 && time - samples.time(after - 1) <= samples.time(after) - time)
        ? after - 1
        : after;
  }

  private long theirStatusAt(long time) throws IOException {
    int last = theirs.firstFrom(time + 1) - 1;
    return last < 0 ? before.theirs() : theirs.status(last);
  }

  private boolean partnerLacksPlcAt(long time) throws IOException {
    return isPlcLost(theirStatusAt(time));
  }

  private static boolean isPlcLost(long status) {
    return Status.isBad(status) && !isOff(status);
  }

  private static boolean isOff(long status) {
    return (status & Status.OFF) != 0;
  }

  private boolean isGoodAt(long time) {
    int last = mine.firstFrom(time + 1) - 1;
    return last < 0 ? before.mineWasGood() : !Status.isBad(mine.status(last));
  }

  /** A value that is good only because this node has not yet missed the PLC is stale. */
  private boolean isSteadyAt(long time) {
    for (int row = mine.firstFrom(time);
        row < mine.size() && mine.time(row) < time + DETECTION_TIME;
        row++) {
      if (isPlcLost(mine.status(row))) {
        return false;
      }
    }
    return isGoodAt(time);
  }

  /**
   * Whether the sample is newer than the last one that the partner took before it went down or lost
   * the PLC.
   */
  private boolean wasStillOnItsWay(int row) throws IOException {
    long time = mine.time(row);
    long silence = situation.lost.within(new Span(time, Times.END)).all().get(0).end();
    int next = theirs.firstFrom(time + 1);
    if (next < theirs.size() && theirs.time(next) < silence) {
      // Where the PLC's clock is behind, this node's own samples as leader follow at once.
      boolean mayBeOwn =
          (mine.status(row) & Status.T_EXTERN) != 0
              && markOf(theirs, next) == 0
              && theirs.time(next) > mine.time(mine.size() - 1)
              && silence - time <= situation.lag;
      if (isPlcLost(theirs.status(next))) {
        silence = theirs.time(next);
      } else if (!mayBeOwn) {
        return false;
      }
    }
    return silence - time <= situation.lag && !isOff(theirStatusAt(time));
  }

  /** The partner's INVALID samples at times when this node had the value. */
  private Samples replacedInvalids(Samples kept) {
    return theirs.select(
        row -> {
          long time = theirs.time(row);
          return (periodic || holds)
              && isPlcLost(theirs.status(row))
              && situation.window.contains(time)
              && situation.present.contains(time)
              && situation.lost.contains(time)
              && isSteadyAt(time)
              && (!ticks || !kept.within(new Span(time, time + 1)).isEmpty());
        });
  }

  /** The partner's last value must not seem to hold through a time in which this node had none. */
  private Samples invalidMarkersAtTakeover() throws IOException {
    Samples markers = new Samples(0);
    for (Span lost : holds ? situation.lost.all() : List.<Span>of()) {
      long time = lost.end();
      if (situation.window.contains(time)
          && situation.present.contains(time)
          && !isGoodAt(time)
          && mine.within(new Span(time, time + 1)).isEmpty()
          && !Status.isBad(theirStatusAt(time))) {
        markers.add(time, 0, null, true, Status.INVALID | Status.T_INTERN | situation.self.mark());
      }
    }
    return markers;
  }
}
