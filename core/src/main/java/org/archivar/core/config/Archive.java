package org.archivar.core.config;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import org.archivar.core.time.CycleCalendar;
import org.jspecify.annotations.Nullable;

/**
 * An archive's settings.
 *
 * @param calendar null for one cycle per run
 * @param folder where its files go; null for the data folder
 * @param maxSamples the samplings after which a cycle closes early; 0 for no limit
 */
public record Archive(
    String id,
    String name,
    boolean autoStart,
    List<Variable> variables,
    Recording recording,
    ZoneId zone,
    @Nullable CycleCalendar calendar,
    int maxSamples,
    @Nullable Path folder,
    FileName fileName) {
  /** The calendar while the run that began then goes on; {@link Times#END} outside any run. */
  public CycleCalendar calendarOfRun(long since) {
    return calendar != null ? calendar : new CycleCalendar.PerRun(since, zone);
  }
}
