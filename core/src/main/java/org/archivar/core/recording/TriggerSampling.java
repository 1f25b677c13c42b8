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
 * Reads the variables from the PLC after the edge, because their changes may be reported later than
 * the trigger's. In a handshake, the trigger is reset once the samples are durable.
 */
final class TriggerSampling implements Sampling {
  private final Recording.Trigger settings;
  private final Members members;
  private final HandshakeSink sink;
  private final ClusterRole role;
  private final RecorderContext engine;
  private final RequestFlag trigger;

  /** Per member, the sample stored last. With its own stamp, an unchanged value would repeat it. */
  private final @Nullable Sample[] stored;

  /** The trigger has certainly not been reset, so its 1 still means the set that is stored. */
  private volatile boolean resetRefused;

  private long begun;
  private long ended = Times.END;

  TriggerSampling(Recording.Trigger settings, SamplingContext context) {
    this.settings = settings;
    members = context.members();
    sink = context.handshakes();
    role = context.role();
    engine = context.engine();
    trigger = context.flag(settings.variable(), settings.reset());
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
    if (!role.leads()) {
      // The other node of a pair may answer the trigger meanwhile.
      resetRefused = false;
    }
    RequestFlag.Request request = trigger.poll(now);
    if (request != RequestFlag.Request.NONE) {
      Sample edge = engine.image().current(settings.variable());
      Sample stamp =
          request == RequestFlag.Request.EDGE && edge.time() >= begun
              ? edge
              : new Sample(Math.max(begun, now), null, Status.T_INTERN);
      List<Sample> atEdge = IntStream.range(0, members.size()).mapToObj(members::current).toList();
      trigger.answer(() -> answer(request, stamp, atEdge));
    }
  }

  /** Runs as a background task. */
  private void answer(RequestFlag.Request request, Sample stamp, List<Sample> atEdge) {
    if (request == RequestFlag.Request.STILL_SET && resetRefused) {
      reset();
      return;
    }
    List<Sample> values = read(atEdge);
    boolean kept = true;
    // If the last reset has not reached the PLC, the trigger still offers the set that is stored.
    if (request == RequestFlag.Request.EDGE
        || !sink.isUnanswered(settings.variable(), fingerprint(values))) {
      kept = engine.callLocked(now -> store(stamp, values));
    }
    if (settings.reset() && kept) {
      sink.sync();
      reset();
    }
  }

  private void reset() {
    try {
      engine.plc().reset(settings.variable());
      resetRefused = false;
    } catch (Refusal refusal) {
      resetRefused = refusal.reason() != Refusal.Reason.UNREACHABLE;
      throw refusal;
    }
    engine.runLocked(now -> sink.answered(settings.variable()));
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
          engine.plc().read(inPlcs.stream().map(members::variable).toList()).iterator();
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
    return sink.storeSet(
        time, set, settings.variable(), settings.reset() ? fingerprint(values) : null);
  }

  private static long fingerprint(List<Sample> values) {
    return HandshakeSink.fingerprint(
        values.stream()
            .map(Sample::value)
            .map(value -> value == null ? "-" : value.bits() + ":" + value.text())
            .collect(Collectors.joining("\0"))
            .getBytes(UTF_8));
  }
}
