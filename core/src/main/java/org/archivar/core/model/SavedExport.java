package org.archivar.core.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * An export that has a name.
 *
 * @param database the target; null if the export makes a file
 * @param schedule the export is due at the start of each span; null if it runs only on request
 */
public record SavedExport(
    String name,
    String archive,
    ExportRequest request,
    RetentionPolicy.@Nullable Sql database,
    @Nullable CycleCalendar schedule) {
  /** At most so many missed runs are caught up after a downtime. */
  public static final int MOST_MADE_UP = 100;

  /**
   * The moments for which the export is to run, oldest first.
   *
   * @param skips whether still earlier ones have been missed
   */
  public record Due(List<Long> moments, boolean skips) {}

  /**
   * The runs that have become due after the time {@code handled}. If the export's range does not
   * move with the time, one run gives all that several would.
   */
  public Due due(long handled, long now, Configuration configuration) {
    if (schedule == null) {
      return new Due(List.of(), false);
    }
    Selection selection = request.selection().withProfile(configuration.profiles());
    boolean moves = Stream.of(Filter.LAST, Filter.SINCE, Filter.PERIOD).anyMatch(selection::has);
    Deque<Long> moments = new ArrayDeque<>();
    long moment = schedule.spanAt(now).start();
    while (moment > handled && moments.size() < (moves ? MOST_MADE_UP : 1)) {
      moments.addFirst(moment);
      moment = schedule.spanAt(moment - 1).start();
    }
    return new Due(List.copyOf(moments), moves && moment > handled);
  }

  /** The request whose time filters count from the moment. */
  public ExportRequest at(long moment) {
    return new ExportRequest(request.selection().at(moment), request.options());
  }

  /**
   * The request that an action runs. An export by lot gets the lot that starts or ends at the
   * moment, however late it runs and whichever lots have the same name.
   */
  public ExportRequest atEventOf(
      String source, long moment, boolean hasLot, Configuration configuration) {
    Selection selection = request.selection().spelledOut(configuration.profiles());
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
