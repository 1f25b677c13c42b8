package org.archivar.core.config;

import java.util.List;
import java.util.OptionalLong;
import org.archivar.core.Refusal;
import org.archivar.core.export.ExportRequest;
import org.archivar.core.query.Filter;
import org.archivar.core.query.Selection;
import org.archivar.core.time.CycleCalendar;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * An export that has a name.
 *
 * @param database where it goes; null for a file
 * @param schedule it is due at the start of each span; null if it runs only when it is told to
 */
public record SavedExport(
    String name,
    String archive,
    ExportRequest request,
    Keeping.@Nullable Sql database,
    @Nullable CycleCalendar schedule) {
  /** The moment for which it is due, if one has come since it was last looked after. */
  public OptionalLong due(long handled, long now) {
    long latest = schedule == null ? handled : schedule.spanAt(now).start();
    return latest > handled ? OptionalLong.of(latest) : OptionalLong.empty();
  }

  /** Its time filters count from the moment. */
  public ExportRequest at(long moment) {
    return new ExportRequest(request.selection().at(moment), request.options());
  }

  /**
   * As an action runs it. An export by lot gets the lot that starts or ends at the moment, however
   * late it runs and whichever lots have the same name.
   */
  public ExportRequest atEventOf(
      String source, long moment, boolean hasLot, Configuration configuration) {
    Selection selection =
        request.selection().withProfile(configuration.profiles()).with(Filter.PROFILE, List.of());
    if (!selection.has(Filter.Scope.LOT) && !request.options().namesByLot()) {
      // The last samples of a run have the very time of its end.
      return at(moment + 1);
    }
    if (!hasLot) {
      throw Refusal.invalid(
          "the export "
              + Refusal.quote(name)
              + " is by lot, and this run of archive "
              + source
              + " has none");
    }
    for (Filter filter : Filter.values()) {
      if (filter.scope() == Filter.Scope.LOT || filter.scope() == Filter.Scope.TIME) {
        selection = selection.with(filter, List.of());
      }
    }
    return new ExportRequest(
        selection
            .with(Filter.LOT_ARCHIVE, source)
            .with(Filter.FROM, Times.format(moment))
            .with(Filter.TO, Times.format(moment + 1)),
        request.options());
  }
}
