package org.archivar.core.config;

import java.time.ZoneId;
import java.util.List;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;

/** Reads a saved filter: a name, and the parameters of a query as keys. */
final class ProfileReader {
  private ProfileReader() {}

  static Selection filters(Fields fields, ZoneId zone) {
    Selection selection = Selection.ALL;
    for (Filter filter : Filter.values()) {
      if (filter != Filter.PROFILE && fields.has(filter.label())) {
        selection =
            selection.with(
                filter,
                filter.isRepeatable() && fields.isList(filter.label())
                    ? fields.each(filter.label(), text -> text)
                    : List.of(fields.text(filter.label(), "")));
      }
    }
    Selection whole = selection;
    fields.parsed(
        "name",
        name -> {
          whole.check(zone);
          return name;
        });
    return whole;
  }
}
