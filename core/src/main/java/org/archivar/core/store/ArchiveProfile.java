package org.archivar.core.store;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.model.FileName;
import org.jspecify.annotations.Nullable;

/**
 * What a store needs to know of its archive's configuration.
 *
 * @param folder where new files go, if not into the archive's home
 */
public record ArchiveProfile(
    String project,
    String id,
    String name,
    ZoneId zone,
    CycleCalendar calendar,
    @Nullable Path folder,
    FileName fileName) {
  public ArchiveProfile(String id, CycleCalendar calendar) {
    this("", id, id, ZoneOffset.UTC, calendar, null, FileName.DEFAULT);
  }
}
