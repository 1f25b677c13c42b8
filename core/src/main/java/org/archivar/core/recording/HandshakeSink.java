package org.archivar.core.recording;

import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.archivar.core.live.Moments;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * Takes the samples that a PLC offers by setting a trigger. A fingerprint of the offer is stored
 * with them until the trigger has been reset, so that an offer is not stored twice after a crash.
 * All batches are keyed by member.
 */
public final class HandshakeSink {
  private final Conditioners conditioners;
  private final StoreWriter writer;
  private final CycleCounter counter;
  private final RecordingProgress progress;
  private final LateSamples lateSamples;
  private final ArchiveStore store;

  HandshakeSink(
      Conditioners conditioners, StoreWriter writer, CycleCounter counter, PipelineFactory shared) {
    this.conditioners = conditioners;
    this.writer = writer;
    this.counter = counter;
    progress = shared.progress();
    lateSamples = shared.lateSamples();
    store = shared.role().archiveStore();
  }

  public static long fingerprint(byte[] offered) {
    return UUID.nameUUIDFromBytes(offered).getLeastSignificantBits();
  }

  /**
   * Conditions and stores one sample of each variable, and returns false if memory is full.
   *
   * @param fingerprint null if the trigger is not reset
   */
  public boolean storeSet(
      long time, SampleBatch set, Variable trigger, @Nullable Long fingerprint) {
    writer.write(
        conditioners.apply(set, false),
        progress.afterSampleAt(time).unanswered(keyOf(trigger), fingerprint));
    counter.count(time, 1);
    return !writer.isOverflowing();
  }

  /**
   * Stores the {@linkplain #conditioned conditioned} samples of a block, and returns false if
   * memory is full. A downtime after a block is no gap, because the PLC goes on buffering
   * meanwhile.
   */
  public boolean storeBlock(SampleBatch block, Variable trigger, long fingerprint) {
    long newest = block.size() == 0 ? progress.recordedUntil() : Moments.timeOf(block);
    writer.write(
        block,
        progress
            .current()
            .until(Math.max(newest, progress.recordedUntil()))
            .unanswered(keyOf(trigger), fingerprint));
    if (block.size() > 0) {
      counter.count(newest, block.size());
    }
    return !writer.isOverflowing();
  }

  public boolean hasConditioning(int member) {
    return conditioners.has(member);
  }

  public SampleBatch conditioned(SampleBatch batch) {
    return conditioners.apply(batch, false);
  }

  /** Whether the trigger has offered this last, and was not reset since. It needs no lock. */
  public boolean isUnanswered(Variable trigger, long fingerprint) {
    return Objects.equals(progress.current().unanswered().get(keyOf(trigger)), fingerprint);
  }

  /** The trigger has been reset, so that its next offer is new even if it has the same values. */
  public void answered(Variable trigger) {
    Map<String, Long> unanswered = progress.current().unanswered();
    if (!unanswered.isEmpty() && unanswered.containsKey(keyOf(trigger))) {
      progress.save(progress.current().unanswered(keyOf(trigger), null));
    }
  }

  /** A trigger is known by its address, so that it may be renamed. */
  private static String keyOf(Variable trigger) {
    return trigger.source() == null
        ? ""
        : trigger.source().connection() + " " + trigger.source().address();
  }

  /** Those samples of one member that are not stored yet. Call it without the engine's lock. */
  public SampleBatch withoutStored(int member, SampleBatch offered) {
    SampleBatch fresh = store.pushes().withoutDuplicates(writer.archiveKeys().keyed(offered));
    SampleBatch byMember = new SampleBatch(fresh.size());
    for (int row = 0; row < fresh.size(); row++) {
      byMember.add(member, fresh.samples(), row);
    }
    return byMember;
  }

  /**
   * Returns when all samples so far are durable, so that the PLC may be told so. Call it without
   * the engine's lock.
   */
  public void sync() {
    lateSamples.storeAll();
    store.confirm();
  }
}
