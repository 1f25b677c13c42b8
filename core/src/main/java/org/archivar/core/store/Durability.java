package org.archivar.core.store;

import java.io.IOException;

/** Makes what has been appended to a store durable. */
final class Durability {
  private final Journal journal;
  private final DiskHealth health;
  private volatile Runnable afterConfirm = () -> {};

  Durability(Journal journal, DiskHealth health) {
    this.journal = journal;
    this.health = health;
  }

  void sync() {
    try {
      journal.sync();
    } catch (IOException e) {
      throw health.refusal(e);
    }
  }

  void flush() {
    try {
      journal.sync();
    } catch (IOException e) {
      health.report();
    }
  }

  void confirm() {
    sync();
    afterConfirm.run();
  }

  void onConfirm(Runnable next) {
    afterConfirm = next;
  }
}
