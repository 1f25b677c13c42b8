package org.archivar.core.live;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.SampleBatch;
import org.jspecify.annotations.Nullable;

/**
 * The writing side of all subscriptions. It runs no code of a subscriber: it stores each value once
 * and wakes those whom the value concerns. The engine lock guards it.
 */
final class Subscribers {
  private final ProcessImage image;

  /** Subscriptions have small numbers, so that a set of them is a few words of bits. */
  private final Map<Integer, Subscription> byNumber = new HashMap<>();

  private final Map<String, LatestValue> byName = new HashMap<>();
  private @Nullable LatestValue[] bySlot = new LatestValue[0];

  /** A subscription that ends puts its number here, because it does not hold the engine lock. */
  private final Queue<Integer> ended = new ConcurrentLinkedQueue<>();

  Subscribers(ProcessImage image) {
    this.image = image;
  }

  Subscription add(Collection<Variable> variables) {
    removeEnded();
    int number = freeNumber();

    Set<LatestValue> values = new LinkedHashSet<>();
    for (Variable variable : variables) {
      LatestValue latest =
          byName.computeIfAbsent(variable.name(), name -> new LatestValue(current(variable)));
      latest.subscriptions.set(number);
      bySlot[image.slot(variable.name())] = latest;
      values.add(latest);
    }
    Subscription subscription = new Subscription(List.copyOf(values), () -> ended.add(number));
    byNumber.put(number, subscription);
    return subscription;
  }

  private int freeNumber() {
    int number = 0;
    while (byNumber.containsKey(number)) {
      number++;
    }
    return number;
  }

  private CurrentValue current(Variable variable) {
    return new CurrentValue(variable, image.current(variable));
  }

  /** The values, keyed by slot, have entered the image. */
  void publish(SampleBatch values) {
    if (byNumber.isEmpty()) {
      return;
    }
    removeEnded();
    BitSet concerned = new BitSet();
    for (int row = 0; row < values.size(); row++) {
      int slot = values.key(row);
      LatestValue latest = bySlot[slot];
      if (latest != null) {
        // The value is taken from the image, so a subscriber never sees an older row of the batch.
        latest.set(new CurrentValue(latest.get().variable(), image.current(slot)));
        concerned.or(latest.subscriptions);
      }
    }
    concerned.stream().forEach(number -> requireNonNull(byNumber.get(number)).signal());
  }

  /**
   * Ends the subscriptions that lose a variable. The others follow their variables to new slots.
   */
  void configure(Configuration next) {
    BitSet losing = new BitSet();
    byName.forEach(
        (name, latest) -> {
          Variable variable = next.variables().get(name);
          if (variable == null) {
            losing.or(latest.subscriptions);
          } else {
            latest.set(current(variable));
          }
        });
    losing.stream().forEach(number -> refuse(requireNonNull(byNumber.get(number)), next));
    byName.keySet().retainAll(next.variables().keySet());
    indexBySlot();
    removeEnded();
    byNumber.values().forEach(Subscription::signal);
  }

  private static void refuse(Subscription subscription, Configuration configuration) {
    try {
      subscription.values().forEach(latest -> configuration.variable(latest.name()));
    } catch (Refusal unknownVariable) {
      subscription.refuse(unknownVariable);
    }
  }

  private void indexBySlot() {
    bySlot = new LatestValue[image.slotCount()];
    byName.forEach((name, latest) -> bySlot[image.slot(name)] = latest);
  }

  private void removeEnded() {
    for (Integer number = ended.poll(); number != null; number = ended.poll()) {
      for (LatestValue latest : requireNonNull(byNumber.remove(number)).values()) {
        latest.subscriptions.clear(number);
        if (latest.subscriptions.isEmpty() && byName.remove(latest.name(), latest)) {
          bySlot[image.slot(latest.name())] = null;
        }
      }
    }
  }

  void closeAll() {
    byNumber.values().forEach(Subscription::close);
    removeEnded();
  }
}
