package org.archivar.core.recording;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.archivar.core.live.ProcessImage;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;

/** The variables of one archive, numbered from 0, and their slots in the process image. */
final class Members {
  private final ProcessImage image;
  private final List<Variable> variables;
  private final int[] slots;
  private final int[] bySlot;

  /**
   * Members whose first value after connecting has been sampled; again, it is an ordinary value.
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

  int size() {
    return slots.length;
  }

  Variable variable(int member) {
    return variables.get(member);
  }

  Sample current(int member) {
    return image.current(slots[member]);
  }

  boolean areAllKnown() {
    return IntStream.of(slots).allMatch(image::isKnown);
  }

  /** The member in the slot, or -1. */
  int inSlot(int slot) {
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

  /** As {@link #all}, without the members that nothing has been heard of. */
  SampleBatch known(long time) {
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
