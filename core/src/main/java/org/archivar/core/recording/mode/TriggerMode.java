package org.archivar.core.recording.mode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.ClusterRole;
import org.archivar.core.recording.HandshakeSink;
import org.archivar.core.recording.Members;
import org.archivar.core.recording.RecorderContext;
import org.archivar.core.recording.RequestFlag;
import org.archivar.core.recording.Sampling;
import org.archivar.core.recording.SamplingContext;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/**
 * Records all variables when the trigger turns 1.
 *
 * @param ownStamps whether a sample has the time of its variable's last change, not the trigger's
 * @param reset whether the trigger is set back to 0, as a handshake
 */
record TriggerMode(Variable variable, boolean ownStamps, boolean reset)
    implements Recording, Sampling.Factory {
  private static final Key<String> TRIGGER_VARIABLE =
      Key.of(
              "triggerVariable",
              Types.TEXT,
              "Trigger variable",
              "Triggervariable",
              "Records all when it turns from 0 to 1.")
          .with(Key.Trait.NAMES_VARIABLE);
  private static final Key<Boolean> RESET_TRIGGER =
      Key.of(
          "resetTrigger",
          Types.FLAG,
          "Reset the trigger",
          "Trigger zurücksetzen",
          "Write 0 back once the samples are on the disk.");
  private static final Key<String> STAMP =
      Key.of(
              "stamp",
              Types.oneOf("trigger", "variable"),
              "Time stamp",
              "Zeitstempel",
              "The time that samples get: trigger or variable.")
          .orElse("trigger");

  static final ModeDeclaration DECLARATION =
      ModeDeclaration.ofListedVariables(
          Choice.of("trigger", "on a trigger", "bei Trigger")
              .withKeys(TRIGGER_VARIABLE, RESET_TRIGGER, STAMP),
          TriggerMode::read);

  private static Recording read(Fields fields, ArchiveDraft archive) {
    fields.require(TRIGGER_VARIABLE);
    boolean ownStamps = fields.get(STAMP).equals("variable");
    boolean reset = fields.get(RESET_TRIGGER);
    Variable trigger = fields.find(TRIGGER_VARIABLE, archive.references()::numeric).orElse(null);
    if (trigger == null) {
      return new ManualMode();
    }
    if (reset) {
      fields.check(RESET_TRIGGER, () -> archive.references().resettable(trigger.name()));
    }
    return new TriggerMode(trigger, ownStamps, reset);
  }

  @Override
  public String mode() {
    return DECLARATION.choice().value();
  }

  @Override
  public boolean hasPlcTimes() {
    return true;
  }

  @Override
  public boolean needsMoments() {
    return true;
  }

  @Override
  public boolean confirmsToPlc() {
    return reset;
  }

  @Override
  public Sampling sampling(SamplingContext context) {
    return new TriggerSampling(this, context);
  }

  /**
   * Reads the variables from the PLC after the edge, because their changes may be reported later
   * than the trigger's. In a handshake, the trigger is reset once the samples are durable.
   */
  private static final class TriggerSampling implements Sampling {
    private final TriggerMode settings;
    private final Members members;
    private final HandshakeSink sink;
    private final ClusterRole role;
    private final RecorderContext engine;
    private final RequestFlag trigger;

    /**
     * Per member, the sample stored last. With its own stamp, an unchanged value would repeat it.
     */
    private final @Nullable Sample[] stored;

    /** The trigger has certainly not been reset, so its 1 still means the set that is stored. */
    private volatile boolean resetRefused;

    private long begun;
    private long ended = Times.END;

    TriggerSampling(TriggerMode settings, SamplingContext context) {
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
        List<Sample> atEdge =
            IntStream.range(0, members.size()).mapToObj(members::current).toList();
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
}
