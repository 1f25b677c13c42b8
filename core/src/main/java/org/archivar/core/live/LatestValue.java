package org.archivar.core.live;

import java.util.BitSet;

/**
 * The latest value of a variable that has subscribers. All of them share it, so a new value is
 * written once, and they read it without a lock.
 */
final class LatestValue {
  /** The numbers of the subscriptions to the variable. Only {@link Subscribers} uses them. */
  final BitSet subscriptions = new BitSet();

  private volatile CurrentValue value;

  LatestValue(CurrentValue value) {
    this.value = value;
  }

  CurrentValue get() {
    return value;
  }

  void set(CurrentValue next) {
    value = next;
  }

  String name() {
    return value.variable().name();
  }
}
