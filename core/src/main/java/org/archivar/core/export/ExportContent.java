package org.archivar.core.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.time.Times;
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

/** The samples or figures of an export, whatever its format. */
public record ExportContent(Heading heading, Answer answer) {
  /**
   * What is known before the first sample. It is sent to other nodes as JSON.
   *
   * @param selection with its moment and its lots filled in, so that it means the same later
   * @param zone the zone of the archive
   * @param perLot whether the figures are computed lot by lot
   * @param outline a hash of the lots and variables; a position counts these, and so is valid only
   *     while the outline is the same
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
   * The part of an export request that decides the content.
   *
   * @param selection with the filters of its profile filled in
   */
  public record Request(Selection selection, boolean namesByLot) {
    /** Refuses options that do not go with the selection. */
    public static Request of(ExportRequest request, Configuration configuration) {
      Selection whole = request.selection().spelledOut(configuration.profiles());
      ExportFormat.check(request.options(), whole);
      return new Request(whole, request.options().namesByLot());
    }

    public Request with(Selection other) {
      return new Request(other, namesByLot);
    }
  }

  /** Finds the lots that a selection means. */
  @FunctionalInterface
  public interface LotFinder {
    List<FoundLot> find(Selection selection) throws IOException;
  }

  /**
   * Selects the content from an archive of this node.
   *
   * @param given the lots, if other nodes took part in finding them
   */
  public static ExportContent of(
      Histories histories, String id, Request asked, @Nullable LotPage given) throws IOException {
    PlantSnapshot snapshot = histories.snapshot();
    Archive archive = snapshot.configuration().archive(id);
    Selection selection =
        asked.selection.at(requireNonNullElse(asked.selection.now(), snapshot.now()));
    boolean computed = asksForComputing(selection, archive);
    History history = given == null ? histories.history(id) : histories.history(id).within(given);
    Answer answer = computed ? history.aggregate(selection) : history.select(selection);

    String owner = archive.recording().aggregation().map(Recording.Aggregation::root).orElse(id);
    LotFinder finder =
        each ->
            LotFilter.find(
                snapshot,
                each.has(Filter.LOT_ARCHIVE) ? each : each.with(Filter.LOT_ARCHIVE, owner),
                alsoInTheAnswer -> {});
    List<FoundLot> lots =
        given != null
            ? given.lots()
            : selection.has(Filter.Scope.LOT) || selection.wantsOffsets() || asked.namesByLot
                ? finder.find(selection)
                : List.of();
    String outline =
        lots.stream().map(found -> found.lot().id()).toList()
            + " "
            + archive.variables().stream().map(Variable::name).toList();
    return new ExportContent(
        new Heading(
            given == null ? pinned(selection, lots, finder) : selection,
            archive.zone().getId(),
            answer.hasFigures(),
            computed && selection.has(Filter.Scope.LOT),
            lots.stream().map(found -> found.lot().name()).distinct().toList(),
            UUID.nameUUIDFromBytes(outline.getBytes(UTF_8)).toString()),
        answer);
  }

  /**
   * In an aggregation archive, a function alone selects stored figures. A trend is never stored.
   */
  private static boolean asksForComputing(Selection selection, Archive archive) {
    boolean trend =
        Aggregate.all().stream()
            .filter(Aggregate::isTrend)
            .map(Aggregate::label)
            .anyMatch(selection.all(Filter.FUNCTION)::contains);
    return selection.has(Filter.Scope.AGGREGATE)
        || trend
        || (selection.has(Filter.FUNCTION) && !archive.recording().isComputed());
  }

  /**
   * Returns a selection that names the lots by their times, if that finds the same lots. By the
   * time a job is resumed, the last lot or the running lot may be another one.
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
}
