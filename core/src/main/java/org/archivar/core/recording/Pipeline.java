package org.archivar.core.recording;

import java.util.stream.IntStream;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.sample.SampleBatch;

/**
 * The way of an archive's samples under one set of settings: from the {@link Sampling} through the
 * conditioning into the store. The pipeline itself takes the snapshots at the edges of cycles.
 */
final class Pipeline {
  private final Archive archive;
  private final ClusterRole role;
  private final RecorderContext context;
  private final RecordingProgress progress;
  private final Members members;
  private final Conditioners conditioners;
  private final StoreWriter writer;
  private final CycleCounter counter;
  private final SamplingSink sink;
  private final HandshakeSink handshakes;
  private Sampling sampling = Sampling.NONE;
  private CycleCalendar calendar = new CycleCalendar.Never();
  private long nextEdge = Times.END;

  Pipeline(Archive archive, PipelineFactory shared) {
    this.archive = archive;
    role = shared.role();
    context = shared.context();
    progress = shared.progress();
    members = new Members(archive.variables(), context.image());
    conditioners = new Conditioners(archive, context.image());
    writer = new StoreWriter(archive, shared);
    counter = new CycleCounter(archive, role, this::closeFullCycle);
    sink = new SamplingSink(members, conditioners, writer, counter, shared);
    handshakes = new HandshakeSink(conditioners, writer, counter, shared);
  }

  Archive archive() {
    return archive;
  }

  Sampling sampling() {
    return sampling;
  }

  StoreWriter writer() {
    return writer;
  }

  boolean records(int slot) {
    return members.inSlot(slot) >= 0;
  }

  /** Of samples keyed by slot, this archive's from the time on, keyed for the archive's store. */
  SampleBatch shareOf(SampleBatch late, long from) {
    SampleBatch share = new SampleBatch(0);
    IntStream.range(0, late.size())
        .filter(row -> records(late.key(row)) && late.samples().time(row) >= from)
        .forEach(row -> share.add(members.inSlot(late.key(row)), late.samples(), row));
    return writer.archiveKeys().keyed(share);
  }

  /** Sampling begins at the time. With {@code opensCycle}, a cycle begins there too. */
  void begin(long runSince, long time, boolean opensCycle) {
    calendar = archive.cycles().calendarOfRun(runSince);
    nextEdge =
        archive.cycles().snapshotAtStart() || archive.cycles().snapshotAtEnd()
            ? calendar.spanAt(time).end()
            : Times.END;
    conditioners.forgetLastValues();
    sampling =
        Sampling.of(
            new SamplingContext(archive, runSince, members, sink, handshakes, role, context));
    sampling.begin(time);
    snapshotIf(opensCycle && archive.cycles().snapshotAtStart(), time);
  }

  void advance(long now) {
    for (; nextEdge <= now; nextEdge = calendar.spanAt(nextEdge).end()) {
      sampling.advance(nextEdge - 1);
      snapshotAtEnd(nextEdge - 1);
      snapshotIf(archive.cycles().snapshotAtStart(), nextEdge);
    }
    sampling.advance(now);
    if (sampling.waitsForChanges()) {
      progress.heartbeat(now);
    }
  }

  /** Takes all that is due by the time, because recording ends there. */
  void finish(long time) {
    advance(time);
    sampling.finish(time);
  }

  /** The time is the last millisecond of a cycle. */
  void snapshotAtEnd(long time) {
    snapshotIf(archive.cycles().snapshotAtEnd(), time);
  }

  /** Closes the open cycle while recording goes on. */
  void rollover(long now) {
    long end = progress.firstFree(now);
    if (archive.cycles().snapshotAtEnd()) {
      // The snapshot gets a millisecond of its own, or it could sort before a newer value.
      snapshotAtEnd(end++);
    }
    closeCycleAt(end);
    snapshotIf(archive.cycles().snapshotAtStart(), end);
  }

  void closeCycleAt(long time) {
    role.closeCycleAt(time);
    counter.cycleClosed();
  }

  private void closeFullCycle(long time) {
    if (!progress.wasStopped()) {
      rollover(time + 1);
    }
  }

  /** The span has been recorded once, and a clock that was set back passes through it again. */
  void markAsRepeated(Span span) {
    sink.markAsRepeated(span);
  }

  /** Stores the values that still hold, for a store that has not seen their last changes. */
  void restate(long time) {
    if (archive.recording().recordsSingleChanges()) {
      sink.snapshot(time);
    }
  }

  void sampleAll(long time) {
    sink.sampleAll(time, 0);
  }

  private void snapshotIf(boolean wanted, long time) {
    if (wanted && !sampling.takesAllAt(time)) {
      sink.snapshot(time);
      sampling.snapshotTaken(time);
    }
  }
}
