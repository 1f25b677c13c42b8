package org.archivar.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.model.Filter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** Prints samples or figures. */
@Command(
    name = "query",
    description = "Prints an archive's samples, or with --function its figures.",
    footer = {
      "  archivar query R1 --variable Reactor.Temperature --last PT10M",
      "  archivar query R1 --function avg --function max --interval PT1H --period P1D --completed",
      "  archivar query L1 --lot 2025-117 --relative --json"
    })
public final class QueryCommand extends ListingCommand {
  @Parameters(index = "0", paramLabel = "ARCHIVE", description = "The archive's id.")
  private String archive;

  @Override
  public void complete(CommandSpec spec) {
    super.complete(spec);
    filters.addFilters(spec, EnumSet.allOf(Filter.Scope.class));
  }

  @Override
  ApiRoute route() throws IOException, InterruptedException {
    return ApiRoute.ofArchive(archive, isComputed() ? "/aggregates" : "/samples");
  }

  /**
   * Whether figures must be computed. As in an export, a function without an interval picks from
   * the stored figures of an aggregation archive.
   */
  private boolean isComputed() throws IOException, InterruptedException {
    JsonNode profile = profile();
    if (Stream.of(Filter.values())
        .anyMatch(
            filter ->
                filter.scope() == Filter.Scope.AGGREGATE && !values(filter, profile).isEmpty())) {
      return true;
    }
    List<String> functions = values(Filter.FUNCTION, profile);
    return Aggregate.all().stream()
            .filter(Aggregate::isTrend)
            .map(Aggregate::label)
            .anyMatch(functions::contains)
        || (!functions.isEmpty()
            && !text(server.get(ApiRoute.ofArchive(archive, "")), "mode").equals("aggregate"));
  }

  private JsonNode profile() throws IOException, InterruptedException {
    List<String> name = filters.values(Filter.PROFILE.label());
    return name.isEmpty()
        ? MissingNode.getInstance()
        : server
            .get(ApiRoute.of("profiles"))
            .path("profiles")
            .valueStream()
            .filter(each -> name.contains(text(each, "name")))
            .findFirst()
            .orElse(MissingNode.getInstance());
  }

  private List<String> values(Filter filter, JsonNode profile) {
    JsonNode saved = profile.path(filter.label());
    return filters.has(filter.label())
        ? filters.values(filter.label())
        : (saved.isValueNode() ? Stream.of(saved) : saved.valueStream())
            .map(JsonNode::asText)
            .toList();
  }

  @Override
  String rowsKey() {
    return "samples";
  }

  @Override
  List<String> columns(JsonNode firstRow) {
    return Stream.of("time", "variable", "value", "status", "function", "quality", "lot", "offset")
        .filter(firstRow::has)
        .toList();
  }
}
