package org.archivar.core.model;

import java.util.List;
import java.util.Map;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Step;
import org.jspecify.annotations.Nullable;

/** When an archive takes a sample. */
public sealed interface Recording {
  /** The mode as the document names it. */
  String mode();

  /** Whether its samples have the PLC's times, rather than this server's. */
  default boolean hasPlcTimes() {
    return this instanceof Change || this instanceof AllOnChange || this instanceof Trigger;
  }

  /** Whether a value holds until the next sample. */
  default boolean recordsChanges() {
    return this instanceof Change || (this instanceof AllOnChange all && all.xVariable() == null);
  }

  /** Which ticks that a downtime has cost are filled in. */
  enum Filling {
    NONE,
    CURRENT,
    ALL
  }

  /** All variables on every tick, read {@code offset} milliseconds after it. */
  record Cyclic(Step interval, long offset, Filling fillGaps) implements Recording {
    @Override
    public String mode() {
      return "cyclic";
    }
  }

  /** All variables on every n-th poll of a connection, which come {@code pollMillis} apart. */
  record EveryPolls(int polls, String connection, long pollMillis) implements Recording {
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

  /** All variables whenever the x variable changes or, without one, any of them. */
  record AllOnChange(@Nullable String xVariable, Change change) implements Recording {
    @Override
    public String mode() {
      return xVariable == null ? "change-all" : "x-change";
    }
  }

  /** All variables when the trigger turns 1; with {@code reset} as a handshake. */
  record Trigger(Variable variable, boolean ownStamps, boolean reset) implements Recording {
    @Override
    public String mode() {
      return "trigger";
    }
  }

  /** Blocks buffered in PLCs, of which the variables are the triggers. */
  record Buffered() implements Recording {
    @Override
    public String mode() {
      return "rda";
    }
  }

  /**
   * Figures of another archive.
   *
   * @param root the archive at the bottom of the cascade, which has the raw samples
   * @param intervals null for each of its runs
   * @param functions by variable
   */
  record Aggregation(
      String source,
      String root,
      @Nullable CycleCalendar intervals,
      Map<String, List<Aggregate>> functions,
      AggregateOptions rules,
      SampleFilter filter,
      Stamp stamp)
      implements Recording {
    /** Which time a figure has. */
    public enum Stamp {
      START,
      END,
      EXTREME
    }

    @Override
    public String mode() {
      return "aggregate";
    }

    public List<Aggregate> functionsOf(String variable) {
      return functions.getOrDefault(variable, List.of());
    }
  }

  /**
   * What an archive of another node has published.
   *
   * @param prefix what its variables' names begin with here
   * @param group the consumer group under which the brokers hear how far it has come
   */
  record Consumed(KafkaTopic topic, String project, String archive, String prefix, String group)
      implements Recording {
    @Override
    public String mode() {
      return "kafka";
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
