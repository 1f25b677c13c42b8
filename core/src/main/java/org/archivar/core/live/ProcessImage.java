package org.archivar.core.live;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * The current sample of every variable, each in a numbered slot. A variable that changes its type
 * or address gets a new slot, so a value that is still on its way to the old slot is ignored. The
 * engine lock guards the image.
 */
public final class ProcessImage {
  /** The status of a variable that has not had a value yet. */
  private static final long UNKNOWN = Status.INVALID | Status.N_UPDATE | Status.T_INTERN;

  private final Map<String, Integer> slots = new HashMap<>();
  private final Map<String, Variable> variables = new HashMap<>();
  private final Map<Integer, Variable> scaled = new HashMap<>();
  private long[] times = new long[0];
  private long[] values = new long[0];
  private long[] statuses = new long[0];
  private boolean[] absent = new boolean[0];
  private @Nullable String[] texts = new String[0];
  private int size;

  public void configure(Collection<Variable> next, long now) {
    Map<String, Variable> before = new HashMap<>(variables);
    Map<String, Integer> slotsBefore = new HashMap<>(slots);
    variables.clear();
    slots.clear();
    scaled.clear();
    for (Variable variable : next) {
      Variable old =
          Stream.concat(Stream.of(variable.name()), variable.formerNames().stream())
              .filter(before::containsKey)
              .findFirst()
              .map(before::get)
              .orElse(null);
      boolean same =
          old != null
              && old.type() == variable.type()
              && Objects.equals(old.source(), variable.source());
      variables.put(variable.name(), variable);
      slots.put(
          variable.name(),
          same ? requireNonNull(slotsBefore.get(requireNonNull(old).name())) : newSlot(now));
      if (variable.source() != null && variable.source().scale() != null) {
        scaled.put(slot(variable.name()), variable);
      }
    }
  }

  private int newSlot(long now) {
    if (size == times.length) {
      int capacity = size * 2 + 16;
      times = Arrays.copyOf(times, capacity);
      values = Arrays.copyOf(values, capacity);
      statuses = Arrays.copyOf(statuses, capacity);
      absent = Arrays.copyOf(absent, capacity);
      texts = Arrays.copyOf(texts, capacity);
    }
    times[size] = now;
    statuses[size] = UNKNOWN;
    absent[size] = true;
    return size++;
  }

  /** Returns the batch with the raw values of scaled variables converted to engineering units. */
  public SampleBatch scaled(SampleBatch raw) {
    if (scaled.isEmpty()) {
      return raw;
    }
    SampleBatch batch = new SampleBatch(raw.size());
    for (int row = 0; row < raw.size(); row++) {
      Variable variable = scaled.get(raw.key(row));
      if (variable == null) {
        batch.add(raw.key(row), raw.samples(), row);
      } else {
        batch.add(raw.key(row), variable.fromPlc(raw.samples().get(row)));
      }
    }
    return batch;
  }

  public int slot(String name) {
    return requireNonNull(slots.get(name), name);
  }

  /** Turns samples by name into a batch that is keyed by slot. */
  public SampleBatch bySlot(Map<String, Sample> byName) {
    SampleBatch batch = new SampleBatch(byName.size());
    byName.forEach((name, sample) -> batch.add(slot(name), sample));
    return batch;
  }

  /** The number of slots that have ever been given out. */
  int slotCount() {
    return size;
  }

  /** Throws if a key of the batch is not a slot. */
  void requireSlots(SampleBatch batch) {
    for (int row = 0; row < batch.size(); row++) {
      Objects.checkIndex(batch.key(row), size);
    }
  }

  public void update(SampleBatch batch) {
    Samples samples = batch.samples();
    for (int row = 0; row < batch.size(); row++) {
      int slot = batch.key(row);
      times[slot] = samples.time(row);
      values[slot] = samples.bits(row);
      statuses[slot] = samples.status(row);
      absent[slot] = samples.isAbsent(row);
      texts[slot] = samples.text(row);
    }
  }

  public Sample current(Variable variable) {
    Integer slot = slots.get(variable.name());
    // A background task may still ask for a variable that has just been removed.
    return slot == null ? new Sample(Times.BEGIN, null, UNKNOWN) : current(slot);
  }

  public Sample current(int slot) {
    return new Sample(
        times[slot], absent[slot] ? null : new Value(values[slot], texts[slot]), statuses[slot]);
  }

  /** The variable's value as text; empty if the variable has no value. */
  public String text(String name) {
    Value value = current(slot(name)).value();
    return value == null ? "" : ValueText.format(requireNonNull(variables.get(name)).type(), value);
  }

  public boolean isKnown(int slot) {
    return statuses[slot] != UNKNOWN;
  }

  public long status(int slot) {
    return statuses[slot];
  }

  /** Adds the slot's value to the batch, under another time and status. */
  public void copy(int slot, SampleBatch into, int key, long time, long status) {
    into.add(key, time, values[slot], texts[slot], absent[slot], status);
  }
}
