package org.archivar.core.recording;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Recording;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/** Stores the values at the start, and then each change of a value or a status. */
final class ChangeSampling implements Sampling {
  private final Recording.Change settings;
  private final Members members;
  private final SamplingSink sink;

  /** Per member, its last live sample. */
  private final @Nullable Sample[] last;

  /** Per member, the earliest time that its next change may have. */
  private final long[] earliest;

  /** Per member, the newest time stored. */
  private final long[] newest;

  private long begun = Times.BEGIN;

  ChangeSampling(Recording.Change settings, SamplingContext context) {
    this.settings = settings;
    members = context.members();
    sink = context.sink();
    last = new Sample[members.size()];
    earliest = new long[members.size()];
    newest = new long[members.size()];
  }

  @Override
  public void begin(long time) {
    begun = time;
    Arrays.fill(last, null);
    Arrays.fill(earliest, time);
    Arrays.fill(newest, time);
    SampleBatch initial = members.known(time);
    take(initial, initial::key, Times.END);
  }

  @Override
  public void observe(SampleBatch live, long now) {
    observeLate(live, Times.END);
  }

  @Override
  public void observeLate(SampleBatch live, long end) {
    take(live, row -> members.inSlot(live.key(row)), end);
  }

  private void take(SampleBatch live, IntUnaryOperator memberInRow, long end) {
    SampleBatch changes = new SampleBatch(0);
    for (int row = 0; row < live.size(); row++) {
      int member = memberInRow.applyAsInt(row);
      if (member < 0) {
        continue;
      }
      Sample sample = live.samples().get(row);
      boolean changed = counts(settings, last[member], sample);
      last[member] = sample;
      if (changed) {
        Sample ordered = inOrder(member, sample);
        if (ordered.time() < end) {
          changes.add(member, ordered);
        }
      }
    }
    // This comes after the loop, so that the changes of one delivery may share a millisecond.
    for (int row = 0; row < changes.size(); row++) {
      if ((changes.samples().status(row) & Status.T_EXTERN) == 0) {
        earliest[changes.key(row)] = changes.samples().time(row) + 1;
      }
    }
    sink.changes(changes);
  }

  @Override
  public boolean takesAllAt(long time) {
    return time == begun && !settings.ignoreInitial();
  }

  @Override
  public void snapshotTaken(long time) {
    Arrays.setAll(earliest, member -> Math.max(earliest[member], time));
    Arrays.setAll(newest, member -> Math.max(newest[member], time));
  }

  @Override
  public boolean waitsForChanges() {
    return true;
  }

  /** Whether the sample is a change that is to be recorded. */
  static boolean counts(Recording.Change settings, @Nullable Sample before, Sample sample) {
    if (settings.ignoreInitial() && (sample.status() & Status.GI) != 0) {
      return false;
    }
    return before == null
        || !Objects.equals(before.value(), sample.value())
        || !Status.sameMeaning(before.status(), sample.status())
        || (settings.onTimestamp()
            && sample.time() != before.time()
            && (sample.status() & Status.T_EXTERN) != 0);
  }

  /**
   * The PLC's clock and this server's both stamp this history, and may differ a little. A change
   * must never sort before the start value or gap that it follows, nor a gap before the last value;
   * otherwise the older sample would seem to hold.
   */
  private Sample inOrder(int member, Sample sample) {
    long time = Math.max(sample.time(), earliest[member]);
    if ((sample.status() & Status.T_EXTERN) == 0) {
      time = Math.max(time, newest[member]);
      earliest[member] = time;
    }
    newest[member] = Math.max(newest[member], time);
    return time == sample.time()
        ? sample
        : new Sample(time, sample.value(), Status.stampedHere(sample.status()));
  }
}
