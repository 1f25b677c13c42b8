package org.archivar.core.store;

import java.time.ZoneId;
import org.archivar.core.time.CycleCalendar;

/** What a store needs to know of its archive's configuration. */
public record ArchiveProfile(
    String project, String id, String name, ZoneId zone, CycleCalendar calendar) {}
