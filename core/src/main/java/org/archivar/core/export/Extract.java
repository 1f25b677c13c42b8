package org.archivar.core.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.Section;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Selection;
import org.archivar.core.model.Variable;
import org.archivar.core.query.Answer;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.Histories;
import org.archivar.core.query.History;
import org.archivar.core.query.LotFilter;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.PlantSnapshot;
import org.jspecify.annotations.Nullable;

/** What goes into an export, whatever its format. */
public record Extract(Heading heading, Answer answer) {
  /**
   * What is known of it before the first sample.
   *
   * @param selection with its moment and its lots filled in, so that it means the same later
   * @param zone the archive's
   * @param perLot whether its figures are computed lot by lot
   * @param outline a position counts lots and variables, and so holds only while this is the same
   */
  public record Heading(
      Selection selection,
      String zone,
      boolean figures,
      boolean perLot,
      List<String> lotNames,
      String outline) {
    public Heading with(Selection other) {
      return new Heading(other, zone, figures, perLot, lotNames, outline);
    }
  }

  /**
   * What a request says about the content.
   *
   * @param selection with the filters of its profile
   */
  public record Order(Selection selection, boolean namesByLot) {
    /** Refuses options that do not go with the selection. */
    public static Order of(ExportRequest request, Configuration configuration) {
      Selection whole = request.selection().spelledOut(configuration.profiles());
      request.options().check(whole);
      return new Order(whole, request.options().namesByLot());
    }

    public Order with(Selection other) {
      return new Order(other, namesByLot);
    }
  }

  /** Finds the lots that a selection means. */
  @FunctionalInterface
  public interface LotFinder {
    List<FoundLot> find(Selection selection) throws IOException;
  }

  /**
   * Of an archive of this node.
   *
   * @param given the lots, if other nodes had a part in finding them
   */
  public static Extract of(Histories histories, String id, Order order, @Nullable LotPage given)
      throws IOException {
    PlantSnapshot present = histories.snapshot();
    Archive archive = present.configuration().archive(id);
    Selection selection =
        order.selection.at(requireNonNullElse(order.selection.now(), present.now()));
    boolean computed =
        selection.has(Filter.Scope.AGGREGATE)
            || (selection.has(Filter.FUNCTION)
                && (!(archive.recording() instanceof Recording.Aggregation)
                    || Aggregate.all().stream().filter(Aggregate::isTrend).map(Aggregate::label).anyMatch(selection.all(Filter.FUNCTION)::contains)));
    History history = given == null ? histories.history(id) : histories.history(id).within(given);
    Answer answer = computed ? history.aggregate(selection) : history.select(selection);

    String owner = archive.recording() instanceof Recording.Aggregation level ? level.root() : id;
    LotFinder finder =
        each ->
            LotFilter.find(
                present,
                each.has(Filter.LOT_ARCHIVE) ? each : each.with(Filter.LOT_ARCHIVE, owner),
                toldByTheAnswer -> {});
    List<FoundLot> lots =
        given != null
            ? given.lots()
            : selection.has(Filter.Scope.LOT)
                    || ExportOptions.isRelative(selection)
                    || order.namesByLot
                ? finder.find(selection)
                : List.of();
    String parts =
        lots.stream().map(found -> found.lot().id()).toList()
            + " "
            + archive.variables().stream().map(Variable::name).toList();
    return new Extract(
        new Heading(
            given == null ? pinned(selection, lots, finder) : selection,
            archive.zone().getId(),
            answer.hasFigures(),
            computed && selection.has(Filter.Scope.LOT),
            lots.stream().map(found -> found.lot().name()).distinct().toList(),
            UUID.nameUUIDFromBytes(parts.getBytes(UTF_8)).toString()),
        answer);
  }

  /**
   * The last lot, or the running one, may be another by the time a job is resumed. So they are
   * named by their times instead, where that finds the same.
   */
  public static Selection pinned(Selection selection, List<FoundLot> lots, LotFinder finder)
      throws IOException {
    if (lots.isEmpty()
        || Stream.of(Filter.LAST_LOTS, Filter.LOT_STATE, Filter.LOT_FROM)
            .noneMatch(selection::has)) {
      return selection;
    }
    Selection byTime =
        selection
            .without(
                filter ->
                    filter.scope() == Filter.Scope.TIME
                        || Set.of(Filter.LAST_LOTS, Filter.LOT_FROM, Filter.RELATION)
                            .contains(filter))
            .with(Filter.LOT_STATE, "both")
            .with(Filter.FROM, Times.format(lots.get(0).lot().span().start()))
            .with(Filter.TO, Times.format(lots.get(lots.size() - 1).lot().span().start() + 1));
    if (finder.find(byTime).equals(lots)) {
      return byTime;
    }
    Selection byName =
        byTime.with(Filter.LOT, lots.stream().map(found -> found.lot().name()).distinct().toList());
    return finder.find(byName).equals(lots) ? byName : selection;
  }

  /** By variable. */
  public static Map<String, String> identifications(ConfigDocument document) {
    Map<String, String> byName = new HashMap<>();
    document
        .published()
        .path(Section.VARIABLES.key())
        .forEach(
            variable ->
                byName.put(
                    variable.path("name").asText(), variable.path("identification").asText()));
    return byName;
  }
}
