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

  /**
   * How an aggregation archive computes its figures.
   *
   * @param source the archive that the figures are computed from
   * @param root the archive at the bottom of the cascade, which has the raw samples
   * @param intervals null if each run of the source is one interval
   * @param functions by the name of the variable
   * @param filter which samples count
   */
  record Aggregation(
      String source,
      String root,
      @Nullable CycleCalendar intervals,
      Map<String, List<Aggregate>> functions,
      AggregateOptions rules,
      SampleFilter filter,
      Stamp stamp) {
    /** Which time a figure has. The names of the constants are part of stored signatures. */
    public enum Stamp {
      START,
      END,
      EXTREME
    }

    public List<Aggregate> functionsOf(String variable) {
      return functions.getOrDefault(variable, List.of());
    }
  }

  /**
   * Where an archive of another node publishes its samples and lots.
   *
   * @param prefix what the names of its variables begin with on this node
   * @param group the consumer group, under which the brokers learn how far this node has come
   */
  record Consumed(KafkaTopic topic, String project, String archive, String prefix, String group) {}
}
