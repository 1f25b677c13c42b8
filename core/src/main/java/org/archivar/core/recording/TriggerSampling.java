package org.archivar.core.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Recording;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/**
 * All variables when the trigger turns 1. They are read from the PLC after the edge, because their
 * changes may be reported later than the trigger's. In a handshake the trigger is reset once they
 * are durable.
 */
final class TriggerSampling implements Sampling {
  private final String archive;
  private final Recording.Trigger settings;
  private final Members members;
  private final Track track;
  private final RecorderContext workplace;
  private final Flag trigger;

  /** With their own stamps, values that have not changed would be the same samples again. */
  private final @Nullable Sample[] stored;

  /** The trigger has certainly not been reset, so it still stands for the set that is stored. */
  private volatile boolean resetRefused;

  private long begun;
  private long ended = Times.END;

  TriggerSampling(
      String archive,
      Recording.Trigger settings,
      Members members,
      Track track,
      RecorderContext workplace) {
    this.archive = archive;
    this.settings = settings;
    this.members = members;
    this.track = track;
    this.workplace = workplace;
    trigger = new Flag(settings.variable(), workplace.image(), settings.reset(), track.duty());
    stored = new Sample[members.size()];
  }

  @Override
  public void begin(long time) {
    begun = time;
  }

  @Override
  public void finish(long time) {
    ended = time;
  }

  @Override
  public void observe(SampleBatch moment, long now) {
    advance(now);
  }

  @Override
  public void advance(long now) {
    if (!track.duty().leads()) {
      // The other node of a pair may answer it meanwhile.
      resetRefused = false;
    }
    Flag.Call call = trigger.call(now);
    if (call != Flag.Call.NONE) {
      Sample edge = workplace.image().current(settings.variable());
      Sample stamp =
          call == Flag.Call.EDGE && edge.time() >= begun
              ? edge
              : new Sample(Math.max(begun, now), null, Status.T_INTERN);
      List<Sample> atEdge = IntStream.range(0, members.size()).mapToObj(members::current).toList();
      trigger.answer(workplace, archive, () -> answer(call, stamp, atEdge));
    }
  }

  private void answer(Flag.Call call, Sample stamp, List<Sample> atEdge) {
    if (call == Flag.Call.STANDING && resetRefused) {
      reset();
      return;
    }
    List<Sample> values = read(atEdge);
    boolean[] kept = {true};
    // A standing trigger whose reset we never got through may still be offering the set that we
    // have.
    if (call == Flag.Call.EDGE || !track.isUnanswered(settings.variable(), fingerprint(values))) {
      workplace.inTurn().accept(now -> kept[0] = store(stamp, values));
    }
    if (settings.reset() && kept[0]) {
      track.sync();
      reset();
    }
  }

  private void reset() {
    try {
      workplace.surroundings().reset(settings.variable());
      resetRefused = false;
    } catch (Refusal refusal) {
      resetRefused = refusal.reason() != Refusal.Reason.UNREACHABLE;
      throw refusal;
    }
    workplace.inTurn().accept(now -> track.noteAnswered(settings.variable()));
  }

  private List<Sample> read(List<Sample> atEdge) {
    List<Integer> inPlcs =
        IntStream.range(0, members.size())
            .filter(member -> members.variable(member).source() != null)
            .boxed()
            .toList();
    List<Sample> values = new ArrayList<>(atEdge);
    try {
      Iterator<Sample> read =
          workplace.surroundings().read(inPlcs.stream().map(members::variable).toList()).iterator();
      inPlcs.forEach(member -> values.set(member, read.next()));
    } catch (Refusal unreachable) {
      if (settings.reset()) {
        // The PLC holds the values until it is answered.
        throw unreachable;
      }
      inPlcs.forEach(member -> values.set(member, new Sample(0, null, Status.INVALID)));
    }
    return values;
  }

  private boolean store(Sample stamp, List<Sample> values) {
    // The archive may have stopped since the edge; its last set still belongs before the stop.
    long time = Math.min(stamp.time(), Math.max(begun, ended - 1));
    SampleBatch set = new SampleBatch(values.size());
    for (int member = 0; member < values.size(); member++) {
      Sample value = values.get(member);
      Sample reported = members.current(member);
      boolean own =
          settings.ownStamps()
              && reported.time() >= begun
              && reported.time() < ended
              && Objects.equals(reported.value(), value.value());
      long clock = (own ? reported : stamp).status() & (Status.T_EXTERN | Status.T_INTERN);
      Sample sample =
          new Sample(
              own ? reported.time() : time,
              value.value(),
              (value.status() & ~(Status.T_EXTERN | Status.T_INTERN)) | clock);
      if (!own || !sample.equals(stored[member])) {
        set.add(member, sample);
      }
      stored[member] = sample;
    }
    return track.triggered(
        time, set, settings.variable(), settings.reset() ? fingerprint(values) : null);
  }

  private static long fingerprint(List<Sample> values) {
    return Track.fingerprint(
        values.stream()
            .map(Sample::value)
            .map(value -> value == null ? "-" : value.bits() + ":" + value.text())
            .collect(Collectors.joining("\0"))
            .getBytes(UTF_8));
  }
}
