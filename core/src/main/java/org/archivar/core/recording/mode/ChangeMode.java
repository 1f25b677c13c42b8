package org.archivar.core.recording.mode;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.archivar.core.base.time.Times;
import org.archivar.core.keys.Choice;
import org.archivar.core.model.Recording;
import org.archivar.core.recording.Members;
import org.archivar.core.recording.Sampling;
import org.archivar.core.recording.SamplingContext;
import org.archivar.core.recording.SamplingSink;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/** Records a variable whenever it changes. */
record ChangeMode(ChangeRule rule) implements Recording, Sampling.Factory {
  static final ModeDeclaration DECLARATION =
      ModeDeclaration.ofListedVariables(
          Choice.of("change", "on change", "bei Änderung")
              .withKeys(ChangeRule.ON_TIMESTAMP, ChangeRule.IGNORE_INITIAL)
              .withTrait("holds", true)
              .withTrait("basic", true),
          (fields, archive) -> new ChangeMode(ChangeRule.read(fields)));

  @Override
  public String mode() {
    return DECLARATION.choice().value();
  }

  @Override
  public boolean hasPlcTimes() {
    return true;
  }

  @Override
  public boolean recordsChanges() {
    return true;
  }

  @Override
  public boolean recordsSingleChanges() {
    return true;
  }

  @Override
  public boolean countsNewTimestamps() {
    return rule.onTimestamp();
  }

  @Override
  public boolean takesLateSamples() {
    return true;
  }

  @Override
  public Sampling sampling(SamplingContext context) {
    return new ChangeSampling(rule, context);
  }

  /** Stores the values at the start, and then each change of a value or a status. */
  private static final class ChangeSampling implements Sampling {
    private final ChangeRule rule;
    private final Members members;
    private final SamplingSink sink;

    /** Per member, its last live sample. */
    private final @Nullable Sample[] last;

    /** Per member, the earliest time that its next change may have. */
    private final long[] earliest;

    /** Per member, the newest time stored. */
    private final long[] newest;

    private long begun = Times.BEGIN;

    ChangeSampling(ChangeRule rule, SamplingContext context) {
      this.rule = rule;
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
        boolean changed = rule.isChange(last[member], sample);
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
      return time == begun && !rule.ignoreInitial();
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

    /**
     * The PLC's clock and this server's both stamp this history, and may differ a little. A change
     * must never sort before the start value or gap that it follows, nor a gap before the last
     * value; otherwise the older sample would seem to hold.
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
}
