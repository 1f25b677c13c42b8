package org.archivar.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.archivar.core.model.Filter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** Prints production lots. */
@Command(
    name = "lots",
    description = "Prints production lots, oldest first.",
    footer = {
      "  archivar lots --last P7D",
      "  archivar lots L1 --lot \"2025-*\" --attribute order=4711 --lot-state completed --json"
    })
public final class LotsCommand extends ListingCommand {
  @Parameters(
      paramLabel = "ARCHIVE",
      arity = "0..*",
      description = "The archives' ids. Default: all.")
  private List<String> archives = new ArrayList<>();

  @Override
  public void complete(CommandSpec spec) {
    super.complete(spec);
    filters.addFilters(spec, EnumSet.of(Filter.Scope.ANY, Filter.Scope.TIME, Filter.Scope.LOT));
  }

  @Override
  ApiRoute route() {
    return ApiRoute.of("lots").with("archive", archives);
  }

  @Override
  String rowsKey() {
    return "lots";
  }

  @Override
  List<String> columns(JsonNode firstRow) {
    return List.of("archives", "name", "start", "end", "attributes");
  }
}
