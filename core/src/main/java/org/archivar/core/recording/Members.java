package org.archivar.core.recording;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.core.live.ProcessImage;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;

/**
 * The variables of one archive and their current values. A "member" is the number of a variable in
 * the archive, counted from 0. A "slot" is its number in the process image.
 */
public final class Members {
  private final ProcessImage image;
  private final List<Variable> variables;
  private final int[] slots;
  private final int[] bySlot;

  /**
   * Per member, whether its first value after connecting has been sampled. Only the first sample of
   * that value has the status GI.
   */
  private final boolean[] initialTaken;

  Members(List<Variable> variables, ProcessImage image) {
    this.image = image;
    this.variables = variables;
    slots = variables.stream().mapToInt(variable -> image.slot(variable.name())).toArray();
    bySlot = new int[Arrays.stream(slots).max().orElse(-1) + 1];
    Arrays.fill(bySlot, -1);
    for (int member = 0; member < slots.length; member++) {
      bySlot[slots[member]] = member;
    }
    initialTaken = new boolean[slots.length];
  }

  public int size() {
    return slots.length;
  }

  public Variable variable(int member) {
    return variables.get(member);
  }

  public Sample current(int member) {
    return image.current(slots[member]);
  }

  /** Whether a value or a fault has been reported for every member. */
  public boolean areAllKnown() {
    return IntStream.of(slots).allMatch(image::isKnown);
  }

  /** The member in the slot, or -1. */
  public int inSlot(int slot) {
    return slot < bySlot.length ? bySlot[slot] : -1;
  }

  /** The current sample of every member, stamped with the time and with the marks added. */
  SampleBatch all(long time, long marks) {
    SampleBatch batch = new SampleBatch(slots.length);
    for (int member = 0; member < slots.length; member++) {
      add(batch, member, time, marks);
    }
    return batch;
  }

  /** The current sample of each member that has been reported, stamped with the time. */
  public SampleBatch known(long time) {
    SampleBatch batch = new SampleBatch(slots.length);
    for (int member = 0; member < slots.length; member++) {
      if (image.isKnown(slots[member])) {
        add(batch, member, time, 0);
      }
    }
    return batch;
  }

  private void add(SampleBatch batch, int member, long time, long marks) {
    long status = image.status(slots[member]);
    boolean initial = (status & Status.GI) != 0;
    if (initial && initialTaken[member]) {
      status = (status & ~Status.GI) | Status.SPONT;
    }
    initialTaken[member] = initial;
    image.copy(
        slots[member],
        batch,
        member,
        time,
        (marks & Status.T_EXTERN) != 0
            ? (status & ~Status.T_INTERN) | marks
            : Status.stampedHere(status) | marks);
  }
}
