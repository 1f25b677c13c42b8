package org.archivar.core.model;

import java.time.ZoneId;
import org.archivar.core.base.time.CycleCalendar;
import org.jspecify.annotations.Nullable;

/**
 * How an archive's history is cut into cycles, and what stands at their edges.
 *
 * @param calendar null for one cycle per run
 * @param maxSamples the samplings after which a cycle closes early; 0 for no limit
 */
public record CyclePolicy(
    ZoneId zone,
    @Nullable CycleCalendar calendar,
    int maxSamples,
    boolean snapshotAtStart,
    boolean snapshotAtEnd) {
  /**
   * The calendar during a run. {@code since} is the start of the run, or {@link Times#END} outside
   * any run.
   */
  public CycleCalendar calendarOfRun(long since) {
    return calendar != null ? calendar : new CycleCalendar.PerRun(since, zone);
  }
}
