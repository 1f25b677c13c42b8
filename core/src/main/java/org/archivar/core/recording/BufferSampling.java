package org.archivar.core.recording;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;

/**
 * Blocks buffered in the PLC; each member is the trigger of one. A trigger is reset only when its
 * block is durable. The block's fingerprint is stored with its samples, and until the trigger has
 * been seen at 0 the same block is only acknowledged.
 */
final class BufferSampling implements Sampling {
  private final String archive;
  private final Members members;
  private final Track track;
  private final RecorderContext workplace;
  private final List<Flag> triggers;

  /** Per member, whether its block is between being read and its reset: a 0 is then old news. */
  private final boolean[] taking;

  BufferSampling(String archive, Members members, Track track, RecorderContext workplace) {
    this.archive = archive;
    this.members = members;
    this.track = track;
    this.workplace = workplace;
    triggers =
        IntStream.range(0, members.size())
            .mapToObj(
                member -> new Flag(members.variable(member), workplace.image(), true, track.duty()))
            .toList();
    taking = new boolean[members.size()];
  }

  @Override
  public void observe(SampleBatch live, long now) {
    advance(now);
  }

  @Override
  public void advance(long now) {
    for (int i = 0; i < triggers.size(); i++) {
      int member = i;
      Flag trigger = triggers.get(member);
      Sample current = members.current(member);
      if ((current.status() & Status.SIMULATED) != 0) {
        continue;
      }
      if (trigger.call(now) != Flag.Call.NONE) {
        trigger.answer(workplace, archive, () -> answer(member));
      } else if (!taking[member] && isZero(member, current)) {
        track.noteAnswered(members.variable(member));
      }
    }
  }

  private boolean isZero(int member, Sample sample) {
    return Objects.equals(Flag.levelOf(members.variable(member), sample), false);
  }

  private void answer(int member) {
    Variable trigger = members.variable(member);
    workplace.inTurn().accept(now -> taking[member] = true);
    try {
      if (!take(member, workplace.surroundings().readBlock(trigger))) {
        return;
      }
      track.sync();
    } finally {
      workplace.inTurn().accept(now -> taking[member] = false);
    }
    workplace.surroundings().reset(trigger);
    // A quick PLC may set it again before the next poll.
    if (isZero(member, workplace.surroundings().read(List.of(trigger)).get(0))) {
      workplace.inTurn().accept(now -> track.noteAnswered(trigger));
    }
    track.sync();
  }

  /** Tells whether the block is in the store. */
  private boolean take(int member, PlcBlock block) {
    Variable trigger = members.variable(member);
    long fingerprint = Track.fingerprint(block.bytes());
    if (track.isUnanswered(trigger, fingerprint)) {
      return true;
    }
    if (block.fault() != null) {
      String file = workplace.surroundings().keepAside(archive, block.bytes());
      workplace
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
    SampleBatch samples = new SampleBatch(block.samples().size());
    for (int row = 0; row < block.samples().size(); row++) {
      samples.add(member, trigger.fromPlc(block.samples().get(row)));
    }
    SampleBatch fresh = unrecorded(member, samples);
    boolean[] kept = {false};
    workplace.inTurn().accept(now -> kept[0] = track.buffered(fresh, trigger, fingerprint));
    return kept[0];
  }

  /** A block may overlap the last. What it repeats must not pass through a filter again either. */
  private SampleBatch unrecorded(int member, SampleBatch offered) {
    SampleBatch[] fresh = {track.unrecorded(member, offered)};
    if (!track.conditions(member)) {
      return fresh[0];
    }
    workplace.inTurn().accept(now -> fresh[0] = track.conditioned(fresh[0], false));
    return track.unrecorded(member, fresh[0]);
  }
}
