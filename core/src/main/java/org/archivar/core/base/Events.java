package org.archivar.core.base;

/**
 * The event log, for what plant IT should know. It is called under the engine lock, so it must not
 * block.
 */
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
