package org.archivar.core.recording;

import java.util.stream.IntStream;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Recording;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;

/**
 * Samples all variables once for each moment of the PLC in which a watched variable changes, with
 * that moment's time.
 */
final class AllOnChangeSampling implements Sampling {
  private final Recording.AllOnChange settings;
  private final Members members;
  private final SamplingSink sink;

  /** Per member, its last live sample. */
  private final Sample[] last;

  private long begun = Times.BEGIN;
  private long earliest;

  AllOnChangeSampling(Recording.AllOnChange settings, SamplingContext context) {
    this.settings = settings;
    members = context.members();
    sink = context.sink();
    last = IntStream.range(0, members.size()).mapToObj(members::current).toArray(Sample[]::new);
  }

  @Override
  public void begin(long time) {
    earliest = time;
    if (members.areAllKnown() && !settings.change().ignoreInitial()) {
      begun = time;
      take(time, false);
    }
  }

  @Override
  public void observe(SampleBatch moment, long now) {
    observeLate(moment, Times.END);
  }

  @Override
  public void observeLate(SampleBatch moment, long end) {
    int cause = -1;
    for (int row = 0; row < moment.size(); row++) {
      int member = members.inSlot(moment.key(row));
      if (member >= 0
          && (settings.xVariable() == null
              || settings.xVariable().equals(members.variable(member).name()))) {
        Sample sample = moment.samples().get(row);
        cause = ChangeSampling.counts(settings.change(), last[member], sample) ? row : cause;
        last[member] = sample;
      }
    }
    long time = cause < 0 ? end : Math.max(earliest, moment.samples().time(cause));
    if (time < end) {
      take(
          time,
          time == moment.samples().time(cause)
              && (moment.samples().status(cause) & Status.T_EXTERN) != 0);
    }
  }

  private void take(long time, boolean plcTime) {
    earliest = time;
    sink.sampleAll(time, plcTime ? Status.T_EXTERN : 0);
  }

  @Override
  public boolean takesAllAt(long time) {
    return time == begun;
  }

  @Override
  public void snapshotTaken(long time) {
    earliest = Math.max(earliest, time);
  }

  @Override
  public boolean waitsForChanges() {
    return true;
  }
}
