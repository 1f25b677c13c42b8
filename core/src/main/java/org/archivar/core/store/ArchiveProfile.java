package org.archivar.core.store;

import org.archivar.core.time.CycleCalendar;
import java.time.ZoneId;
/** What a store needs to know of its archive's configuration. */
public record ArchiveProfile(String project, String id, String name, ZoneId zone, CycleCalendar calendar) {}
