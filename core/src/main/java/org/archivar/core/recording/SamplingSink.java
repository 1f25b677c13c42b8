package org.archivar.core.recording;

import java.util.Optional;
import org.archivar.core.base.time.Span;
import org.archivar.core.live.Moments;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Status;
import org.archivar.core.store.journal.Progress;

/** Takes the samples of a {@link Sampling}: conditions, stores and counts them. */
public final class SamplingSink {
  private final Members members;
  private final Conditioners conditioners;
  private final StoreWriter writer;
  private final CycleCounter counter;
  private final RecordingProgress progress;
  private final LoadCounters counters;

  /** The time that was recorded once before the clock was set back. */
  private Span repeated = Span.NONE;

  SamplingSink(
      Members members,
      Conditioners conditioners,
      StoreWriter writer,
      CycleCounter counter,
      PipelineFactory shared) {
    this.members = members;
    this.conditioners = conditioners;
    this.writer = writer;
    this.counter = counter;
    progress = shared.progress();
    counters = shared.counters();
  }

  /** The first time from {@code now} on that lies after all that was recorded. */
  public long firstFree(long now) {
    return progress.firstFree(now);
  }

  /** Reports how long after it was due the next tick is taken. */
  public void tickIsLateBy(long millis) {
    counters.tickIsLateBy(millis);
  }

  /**
   * Samples all variables for a tick of the calendar. If the tick has been taken before the clock
   * was set back, its samples get N_SORTAB.
   */
  public void tick(long time) {
    SampleBatch all = members.all(time, 0);
    Progress reached = progress.afterSampleAt(time).ticked(time);
    Optional<Boolean> isRepeated = writer.hasTickAt(time);
    if (isRepeated.isPresent()) {
      writer.write(
          conditioners.apply(all.marked(isRepeated.get() ? Status.N_SORTAB : 0), false), reached);
      counter.count(time, 1);
    } else {
      tickUnchecked(time, all, reached);
    }
    counters.missTicks(writer.isOverflowing() ? 1 : 0);
  }

  /**
   * A sample whose status differs from the one before is stored whatever its hysteresis. The status
   * of this tick is not known yet, so no hysteresis may drop this tick or the next one.
   */
  private void tickUnchecked(long time, SampleBatch all, Progress reached) {
    conditioners.forgetLastValues();
    writer.writeAfterCheck(time, conditioners.apply(all, false), reached);
    conditioners.forgetLastValues();
    counter.countUnstored(time);
  }

  /** Samples all variables at the time. The status bits {@code marks} are added to each sample. */
  public void sampleAll(long time, long marks) {
    writer.write(
        markRepeated(conditioners.apply(members.all(time, marks), false)),
        progress.afterSampleAt(time));
    counter.count(time, 1);
  }

  /** Stores single samples, keyed by member. For {@code maxSamples}, each counts by itself. */
  public void changes(SampleBatch reported) {
    SampleBatch changes = markRepeated(conditioners.apply(reported, false));
    Samples samples = changes.samples();
    for (int from = 0, to; from < changes.size(); from = to) {
      to = (int) Math.min(changes.size(), from + counter.roomAt(samples.time(from)));
      // Samples of one time cannot be in two cycles.
      while (to < changes.size() && samples.time(to) == samples.time(to - 1)) {
        to++;
      }
      SampleBatch share = changes.slice(from, to);
      long newest = Moments.timeOf(share);
      writer.write(share, progress.afterSampleAt(newest));
      counter.count(newest, share.size());
    }
  }

  /** Stores the known values, whatever their hysteresis. They do not count for maxSamples. */
  void snapshot(long time) {
    writer.write(conditioners.apply(members.known(time), true), progress.afterSampleAt(time));
  }

  void markAsRepeated(Span span) {
    repeated = span;
  }

  /** Without the mark, two passes through one time would read as one, in which a counter falls. */
  private SampleBatch markRepeated(SampleBatch batch) {
    if (repeated.isEmpty()) {
      return batch;
    }
    Samples samples = batch.samples();
    SampleBatch marked = new SampleBatch(batch.size());
    for (int row = 0; row < batch.size(); row++) {
      marked.add(
          batch.key(row),
          samples.time(row),
          samples.bits(row),
          samples.text(row),
          samples.isAbsent(row),
          samples.status(row) | (repeated.contains(samples.time(row)) ? Status.N_SORTAB : 0));
    }
    return marked;
  }
}
