package org.archivar.web.rest;

import jakarta.ws.rs.QueryParam;
import java.util.List;
import org.archivar.core.query.Selection;
import org.jspecify.annotations.Nullable;

/** The query parameters that choose samples. */
public class SelectionParameters {
  @QueryParam("variable")
  private List<String> variables = List.of();

  @QueryParam("from")
  private @Nullable String from;

  @QueryParam("to")
  private @Nullable String to;

  @QueryParam("lot")
  private @Nullable String lot;

  Selection selection() {
    return new Selection(List.copyOf(variables), from, to, lot);
  }
}
