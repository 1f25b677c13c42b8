package org.archivar.core.base;

/** Takes what plant IT should hear of. Called while recording waits, so it must not block. */
@FunctionalInterface
public interface Events {
  /** How urgent an event is. */
  enum Severity {
    INFO,
    WARNING,
    ERROR
  }

  void raise(Severity severity, String kind, String source, String message);
}
