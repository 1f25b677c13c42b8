package org.archivar.core.recording;

import java.util.stream.IntStream;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.sample.SampleBatch;

/** An archive's sampling, conditioning and cycle edges under one set of settings. */
final class Pipeline {
  private static final Sampling IDLE = new Sampling() {};

  private final Archive archive;
  private final RecorderContext workplace;
  private final Members members;
  private final Track track;
  private Sampling sampling = IDLE;
  private CycleCalendar calendar = new CycleCalendar.Never();
  private long nextEdge = Times.END;

  Pipeline(Archive archive, ClusterRole duty, RecorderContext workplace, Pace pace) {
    this.archive = archive;
    this.workplace = workplace;
    members = new Members(archive.variables(), workplace.image());
    track = new Track(archive, duty, workplace, pace, this::closeFullCycle);
  }

  Track track() {
    return track;
  }

  boolean records(int slot) {
    return members.inSlot(slot) >= 0;
  }

  SampleBatch shareOf(SampleBatch late, long from) {
    SampleBatch share = new SampleBatch(0);
    IntStream.range(0, late.size())
        .filter(row -> records(late.key(row)) && late.samples().time(row) >= from)
        .forEach(row -> share.add(members.inSlot(late.key(row)), late.samples(), row));
    return track.keyedForStore(share);
  }

  Sampling sampling() {
    return sampling;
  }

  /**
   * Sampling begins at the time; with {@code opensCycle}, that is also the first moment of a cycle.
   */
  void begin(long runSince, long time, boolean opensCycle) {
    calendar = archive.cycles().calendarOfRun(runSince);
    nextEdge =
        archive.cycles().snapshotAtStart() || archive.cycles().snapshotAtEnd()
            ? calendar.spanAt(time).end()
            : Times.END;
    track.forgetLastValues();
    sampling = Sampling.of(archive, runSince, members, track, workplace);
    sampling.begin(time);
    snapshot(opensCycle && archive.cycles().snapshotAtStart(), time);
  }

  void advance(long now) {
    for (; nextEdge <= now; nextEdge = calendar.spanAt(nextEdge).end()) {
      sampling.advance(nextEdge - 1);
      snapshot(archive.cycles().snapshotAtEnd(), nextEdge - 1);
      snapshot(archive.cycles().snapshotAtStart(), nextEdge);
    }
    sampling.advance(now);
    if (sampling.recordsChanges()) {
      track.alive(now);
    }
  }

  /** Takes what is due by the time. */
  void finish(long time) {
    advance(time);
    sampling.finish(time);
  }

  /** The time is the last millisecond of a cycle that ends early. */
  void snapshotAtEnd(long time) {
    snapshot(archive.cycles().snapshotAtEnd(), time);
  }

  /** Closes the open cycle while recording goes on, and returns its end. */
  long rollover(long now) {
    long end = track.firstFree(now);
    if (archive.cycles().snapshotAtEnd()) {
      // Of its own, so that it cannot stand before a newer value of the same millisecond.
      snapshotAtEnd(end++);
    }
    track.closeCycleAt(end);
    snapshot(archive.cycles().snapshotAtStart(), end);
    return end;
  }

  private void closeFullCycle(long time) {
    if (!track.wasStopped()) {
      rollover(time + 1);
    }
  }

  /** The values that hold, for a store that has not seen them. */
  void restate(long time) {
    if (archive.recording() instanceof Recording.Change) {
      track.snapshot(time, members.known(time));
    }
  }

  void sample(long time) {
    track.sampling(time, members.all(time, 0));
  }

  private void snapshot(boolean wanted, long time) {
    if (wanted && !sampling.takesAllAt(time)) {
      track.snapshot(time, members.known(time));
      sampling.snapshotTaken(time);
    }
  }
}
