package org.archivar.core.query;

import java.time.ZoneId;
import java.util.stream.Stream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.time.Step;
import org.archivar.core.model.Filter;
import org.archivar.core.model.SampleFilter;
import org.archivar.core.model.Selection;

/** Checks a selection before it is known which archive it is for. */
public final class SelectionCheck {
  private SelectionCheck() {}

  /** Refuses what makes no sense in any archive. The zone holds if the selection names none. */
  public static void check(Selection selection, ZoneId zone) {
    new TimeFilter(selection, selection.zone(zone), 0).range();
    SampleFilter.of(selection);
    LotFilter.of(selection);
    AggregateRequest.options(selection);
    selection.each(Filter.FUNCTION, Aggregate::named);
    selection.parsed(Filter.INTERVAL, Step::parse);
    AggregateRequest.points(selection);
    selection.choice(Filter.SORT, "time", "variable");
    Stream.of(Filter.BOUNDS, Filter.RELATIVE, Filter.ORIGINAL, Filter.READ_BACK)
        .forEach(flag -> selection.flag(flag, false));
  }
}
