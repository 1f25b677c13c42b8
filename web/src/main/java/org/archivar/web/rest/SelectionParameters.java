package org.archivar.web.rest;

import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Map;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;

/** Reads the query parameters that choose samples or lots. */
final class SelectionParameters {
  private SelectionParameters() {}

  /** {@link KnownParameters} has already refused the parameters that the route does not take. */
  static Selection of(UriInfo request) {
    Selection selection = Selection.ALL;
    Map<String, List<String>> given = request.getQueryParameters();
    for (Filter filter : Filter.values()) {
      selection = selection.with(filter, given.getOrDefault(filter.label(), List.of()));
    }
    return selection;
  }
}
