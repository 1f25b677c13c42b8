package org.archivar.core.config;

import org.archivar.core.time.Step;

/** When an archive takes a sample. */
public sealed interface Recording {
  /** The mode as the document names it. */
  String mode();

  /** All variables on every tick, read {@code offset} milliseconds after it. */
  record Cyclic(Step interval, long offset) implements Recording {
    @Override
    public String mode() {
      return "cyclic";
    }
  }

  /** A variable whenever it changes. */
  record Change(boolean onTimestamp, boolean ignoreInitial) implements Recording {
    @Override
    public String mode() {
      return "change";
    }
  }

  /** All variables when a client asks. */
  record Manual() implements Recording {
    @Override
    public String mode() {
      return "manual";
    }
  }
}
