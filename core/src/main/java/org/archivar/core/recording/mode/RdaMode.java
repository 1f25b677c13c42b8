package org.archivar.core.recording.mode;

import java.util.List;
import java.util.Objects;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Fields;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.HandshakeSink;
import org.archivar.core.recording.Members;
import org.archivar.core.recording.PlcBlock;
import org.archivar.core.recording.RecorderContext;
import org.archivar.core.recording.RequestFlag;
import org.archivar.core.recording.Sampling;
import org.archivar.core.recording.SamplingContext;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;

/** Records blocks of values that a PLC has buffered (real-time data acquisition). */
record RdaMode() implements Recording, Sampling.Factory {
  static final ModeDeclaration DECLARATION =
      ModeDeclaration.ofListedVariables(
          Choice.of("rda", "blocks from the PLC", "Blöcke aus der SPS"), RdaMode::read);

  private static Recording read(Fields fields, ArchiveDraft archive) {
    for (Variable trigger : archive.variables()) {
      try {
        archive.references().buffer(trigger);
      } catch (Refusal refusal) {
        fields.faultAt("mode", String.valueOf(refusal.getMessage()));
      }
    }
    Snapshots.KEYS.stream()
        .filter(fields::get)
        .forEach(key -> fields.fault(key, "a buffer has no current value"));
    return new RdaMode();
  }

  @Override
  public String mode() {
    return DECLARATION.choice().value();
  }

  @Override
  public boolean readsPlcBuffers() {
    return true;
  }

  @Override
  public boolean confirmsToPlc() {
    return true;
  }

  @Override
  public Sampling sampling(SamplingContext context) {
    return new BufferSampling(context);
  }

  /**
   * Each member is the trigger of one block. A trigger is reset only when its block is durable. The
   * block's fingerprint is stored with its samples. Until the trigger has been seen at 0, the same
   * block is acknowledged again, but not stored again.
   */
  private static final class BufferSampling implements Sampling {
    private final String archive;
    private final Members members;
    private final HandshakeSink sink;
    private final RecorderContext engine;
    private final List<RequestFlag> triggers;

    /** Per member, whether its block is being stored. A 0 in the process image is then outdated. */
    private final boolean[] storing;

    BufferSampling(SamplingContext context) {
      archive = context.archive().id();
      members = context.members();
      sink = context.handshakes();
      engine = context.engine();
      triggers =
          context.archive().variables().stream()
              .map(trigger -> context.flag(trigger, true))
              .toList();
      storing = new boolean[members.size()];
    }

    @Override
    public void observe(SampleBatch live, long now) {
      advance(now);
    }

    @Override
    public void advance(long now) {
      for (int i = 0; i < triggers.size(); i++) {
        int member = i;
        RequestFlag trigger = triggers.get(member);
        Sample current = members.current(member);
        if ((current.status() & Status.SIMULATED) != 0) {
          continue;
        }
        if (trigger.poll(now) != RequestFlag.Request.NONE) {
          trigger.answer(() -> answer(member));
        } else if (!storing[member]
            && Objects.equals(RequestFlag.levelOf(members.variable(member), current), false)) {
          sink.answered(members.variable(member));
        }
      }
    }

    /** Runs as a background task, as do the methods below. */
    private void answer(int member) {
      Variable trigger = members.variable(member);
      engine.runLocked(now -> storing[member] = true);
      try {
        if (!store(member, engine.plc().readBlock(trigger))) {
          return;
        }
        sink.sync();
      } finally {
        engine.runLocked(now -> storing[member] = false);
      }
      engine.plc().reset(trigger);
      // A quick PLC may set the trigger again before the next poll could show the 0.
      if (Objects.equals(triggers.get(member).readLevel(), false)) {
        engine.runLocked(now -> sink.answered(trigger));
      }
      sink.sync();
    }

    /** Returns whether the block is in the store. */
    private boolean store(int member, PlcBlock block) {
      Variable trigger = members.variable(member);
      long fingerprint = HandshakeSink.fingerprint(block.bytes());
      if (sink.isUnanswered(trigger, fingerprint)) {
        return true;
      }
      if (block.fault() != null) {
        reject(trigger, block);
      }
      SampleBatch samples = new SampleBatch(block.samples().size());
      for (int row = 0; row < block.samples().size(); row++) {
        samples.add(member, trigger.fromPlc(block.samples().get(row)));
      }
      SampleBatch fresh = newSamples(member, samples);
      return engine.callLocked(now -> sink.storeBlock(fresh, trigger, fingerprint));
    }

    private void reject(Variable trigger, PlcBlock block) {
      String file = engine.quarantine().saveRejectedBlock(archive, block.bytes());
      engine
          .events()
          .raise(
              Events.Severity.ERROR,
              "block-rejected",
              archive,
              "the block of "
                  + Refusal.quote(trigger.name())
                  + " is impossible: "
                  + block.fault()
                  + "; its bytes are in "
                  + file);
    }

    /**
     * The conditioned samples that are not stored yet. A block may overlap the one before, and what
     * it repeats must not pass through a filter a second time.
     */
    private SampleBatch newSamples(int member, SampleBatch offered) {
      SampleBatch fresh = sink.withoutStored(member, offered);
      return sink.hasConditioning(member)
          ? sink.withoutStored(member, engine.callLocked(now -> sink.conditioned(fresh)))
          : fresh;
    }
  }
}
