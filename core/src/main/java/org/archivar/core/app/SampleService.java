package org.archivar.core.app;

import java.io.IOException;
import java.util.function.Supplier;
import org.archivar.core.access.Caller;
import org.archivar.core.catalogue.Role;
import org.archivar.core.export.Export;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Selection;
import org.archivar.core.plant.Plant;
import org.archivar.core.query.Answer;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.Position;
import org.archivar.core.query.QueryKind;
import org.archivar.core.query.SampleCount;
import org.archivar.core.query.SampleQuery;
import org.archivar.core.remote.ArchiveRouter;
import org.jspecify.annotations.Nullable;

/**
 * Takes samples from clients, and reads samples, figures and lots of this node and of its remotes.
 */
public final class SampleService {
  /** The most samples in a page that a face builds in memory. */
  private static final int MOST_BUFFERED = 100_000;

  private final Plant plant;
  private final Supplier<ArchiveRouter> router;

  public SampleService(Plant plant, Supplier<ArchiveRouter> router) {
    this.plant = plant;
    this.router = router;
  }

  /** A push to add samples to. Nothing is stored until it is committed. */
  public Push push(Caller caller, String archive) {
    caller.require(Role.OPERATOR);
    return new Push(plant.historian().ingest(), archive);
  }

  /** A page for a face that sends it while it is read. */
  public SamplePage stream(Caller caller, ReadRequest request) throws IOException {
    return page(caller, request, SampleQuery.MAX_LIMIT);
  }

  /** A page for a face that holds it in memory, and so may ask for fewer samples. */
  public SamplePage buffer(Caller caller, ReadRequest request) throws IOException {
    return page(caller, request, MOST_BUFFERED);
  }

  private SamplePage page(Caller caller, ReadRequest request, int most) throws IOException {
    caller.require(Role.VIEWER);
    Position from = Position.of(request.paging().cursor());
    Answer answer =
        router.get().page(request.archive(), request.kind(), request.selection().at(from.now()));
    return new SamplePage(answer, from, request.paging().size(SampleQuery.DEFAULT_LIMIT, most));
  }

  /** The changes of one variable's value or quality, for a chart. They come as one page. */
  public SamplePage states(Caller caller, String archive, Selection selection) throws IOException {
    caller.require(Role.VIEWER);
    return new SamplePage(
        router.get().page(archive, QueryKind.STATES, selection),
        Position.START,
        SampleQuery.MAX_LIMIT);
  }

  public SampleCount count(
      Caller caller, String archive, Selection selection, @Nullable String cursor)
      throws IOException {
    caller.require(Role.VIEWER);
    Position from = Position.of(cursor);
    return router.get().count(archive, selection.at(from.now()), from);
  }

  public Listing<FoundLot> lots(Caller caller, Selection selection, Paging paging)
      throws IOException {
    caller.require(Role.VIEWER);
    LotPage page = router.get().lots(selection, paging.limit(), paging.cursor());
    return new Listing<>(
        page.lots(), page.next() == null ? null : page.next().cursor(), page.warnings());
  }

  /** An export that has been checked, to be written to the caller. */
  public Export export(Caller caller, String archive, ExportRequest request) throws IOException {
    caller.require(Role.OPERATOR);
    return router.get().export(archive, request);
  }
}
