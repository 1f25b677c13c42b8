package org.archivar.core.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.aggregate.AggregateOptions;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.TickGrid;
import org.jspecify.annotations.Nullable;

/**
 * When an archive takes a sample. Each recording mode implements this interface, and overrides the
 * traits that apply to it. All other code asks for a trait, and never for the mode's class.
 */
public interface Recording {
  /** The mode as the document names it. */
  String mode();

  /** The ticks at which all variables are sampled, if the calendar decides when that is. */
  default Optional<Ticks> ticks() {
    return Optional.empty();
  }

  /** Whether all variables are sampled again and again, also when nothing changes. */
  default boolean isPeriodic() {
    return ticks().isPresent();
  }

  /** The usual time from one sample of a variable to the next, if the settings tell it. */
  default Optional<Step> spacing() {
    return ticks().map(Ticks::interval);
  }

  /** Whether the samples have the PLC's times, rather than this server's. */
  default boolean hasPlcTimes() {
    return false;
  }

  /** Whether every change is recorded, so that a value holds until the variable's next sample. */
  default boolean recordsChanges() {
    return false;
  }

  /** Whether a change records only the variable that has changed, and not the others with it. */
  default boolean recordsSingleChanges() {
    return false;
  }

  /** Whether a new time stamp from the PLC counts as a change, even with the same value. */
  default boolean countsNewTimestamps() {
    return false;
  }

  /** Whether the archive takes the samples that a device sends later from its own buffer. */
  default boolean takesLateSamples() {
    return false;
  }

  /** Whether the mode must see a delivery one moment of the PLC after the other. */
  default boolean needsMoments() {
    return false;
  }

  /** Whether the archive's variables are the triggers of blocks that a PLC has buffered. */
  default boolean readsPlcBuffers() {
    return false;
  }

  /** Whether the PLC is told when its values are on the disk, and then forgets them. */
  default boolean confirmsToPlc() {
    return false;
  }

  /** Whether the samples are taken from the variables' current values. */
  default boolean samplesCurrentValues() {
    return !readsPlcBuffers() && !isComputed() && consumed().isEmpty();
  }

  /** Whether the archive holds figures that are computed from another archive. */
  default boolean isComputed() {
    return aggregation().isPresent();
  }

  /** How the figures are computed, if the archive {@linkplain #isComputed is computed}. */
  default Optional<Aggregation> aggregation() {
    return Optional.empty();
  }

  /** Where the samples and lots come from, if another node publishes them to Kafka. */
  default Optional<Consumed> consumed() {
    return Optional.empty();
  }

  /** Which ticks that a downtime has cost are filled in. */
  enum Filling {
    NONE,
    CURRENT,
    ALL
  }

  /**
   * Ticks that are {@code interval} apart, each read {@code offset} milliseconds after its time.
   */
  record Ticks(Step interval, long offset, Filling fillGaps) {
    /** The times of the ticks in the run that began at {@code runSince}. */
    public TickGrid grid(CyclePolicy cycles, long runSince) {
      return new TickGrid(interval, cycles.calendarOfRun(runSince), cycles.zone());
    }
  }

  /** All variables on every tick, read {@code offset} milliseconds after it. */
  record Cyclic(Step interval, long offset, Filling fillGaps) implements Recording {
    @Override
    public Optional<Ticks> ticks() {
      return Optional.of(new Ticks(interval, offset, fillGaps));
    }

    @Override
    public String mode() {
      return "cyclic";
    }
  }

  /** All variables on every n-th poll of a connection, which come {@code pollMillis} apart. */
  record EveryPolls(int polls, String connection, long pollMillis) implements Recording {
    @Override
    public boolean isPeriodic() {
      return true;
    }

    @Override
    public Optional<Step> spacing() {
      return Optional.of(new Step(0, polls * pollMillis));
    }

    @Override
    public String mode() {
      return "cyclic";
    }
  }

  /** A variable whenever it changes. */
  record Change(boolean onTimestamp, boolean ignoreInitial) implements Recording {
    @Override
    public boolean hasPlcTimes() {
      return true;
    }

    @Override
    public boolean recordsChanges() {
      return true;
    }

    @Override
    public boolean recordsSingleChanges() {
      return true;
    }

    @Override
    public boolean takesLateSamples() {
      return true;
    }

    @Override
    public boolean countsNewTimestamps() {
      return onTimestamp;
    }

    @Override
    public String mode() {
      return "change";
    }
  }

  /** All variables whenever the x variable changes or, without one, any of them. */
  record AllOnChange(@Nullable String xVariable, Change change) implements Recording {
    @Override
    public boolean hasPlcTimes() {
      return true;
    }

    @Override
    public boolean needsMoments() {
      return true;
    }

    @Override
    public boolean recordsChanges() {
      return xVariable == null;
    }

    @Override
    public boolean countsNewTimestamps() {
      return change.onTimestamp();
    }

    @Override
    public String mode() {
      return xVariable == null ? "change-all" : "x-change";
    }
  }

  /** All variables when the trigger turns 1; with {@code reset} as a handshake. */
  record Trigger(Variable variable, boolean ownStamps, boolean reset) implements Recording {
    @Override
    public boolean hasPlcTimes() {
      return true;
    }

    @Override
    public boolean needsMoments() {
      return true;
    }

    @Override
    public boolean confirmsToPlc() {
      return reset;
    }

    @Override
    public String mode() {
      return "trigger";
    }
  }

  /** Blocks buffered in PLCs, of which the variables are the triggers. */
  record Buffered() implements Recording {
    @Override
    public boolean readsPlcBuffers() {
      return true;
    }

    @Override
    public boolean confirmsToPlc() {
      return true;
    }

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
    public Optional<Aggregation> aggregation() {
      return Optional.of(this);
    }

    @Override
    public Optional<Step> spacing() {
      return intervals instanceof CycleCalendar.Regular regular
          ? Optional.of(regular.step())
          : Optional.empty();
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
    public Optional<Consumed> consumed() {
      return Optional.of(this);
    }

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
