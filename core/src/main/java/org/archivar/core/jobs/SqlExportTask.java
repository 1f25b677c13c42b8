package org.archivar.core.jobs;

import java.io.IOException;
import org.archivar.core.base.time.Span;
import org.archivar.core.catalogue.Job;
import org.archivar.core.plant.Plant;
import org.archivar.core.query.Answer;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.History;
import org.archivar.core.query.Position;
import org.archivar.core.query.Warning;
import org.archivar.core.remote.ArchiveRouter;
import org.archivar.core.sql.SqlExport;
import org.jspecify.annotations.Nullable;

/** Exports into a database, a page to a piece. The checkpoint is the query's cursor. */
final class SqlExportTask implements JobTask {
  private final Answer answer;
  private final SqlExport export;

  /** Null for an archive of a remote. */
  private final @Nullable History history;

  private final Span range;
  private @Nullable Position next = Position.START;
  private long samples;

  SqlExportTask(TaskResources resources, Job job) throws IOException {
    SqlExport.Request request = job.request(SqlExport.Request.class);
    Plant plant = resources.plant();
    ArchiveRouter router = resources.router().get();
    answer = router.whole(job.archive(), request.selection());
    history =
        plant.configuration().remoteOf(job.archive()).isEmpty()
            ? plant.historian().histories().history(job.archive())
            : null;
    range = history == null ? Span.ALL : history.range(request.selection());
    export =
        new SqlExport(
            resources
                .databases()
                .archive(request.target(), job.archive().replace(':', '_'), plant::configuration));
    export.begin(
        router.lotsOf(job.archive(), request.selection()).stream().map(FoundLot::lot).toList());
    samples = job.samples();
    if (job.checkpoint() != null) {
      next = job.checkpoint().isEmpty() ? null : Position.of(job.checkpoint());
    }
  }

  @Override
  public @Nullable Piece next() throws IOException {
    if (next == null) {
      return null;
    }
    SqlExport.Written page = export.write(answer, next);
    next = page.next();
    samples += page.samples();
    return new Piece(
        next == null ? "" : next.cursor(),
        samples,
        history != null
            ? history.share(range, page.time())
            : next == null ? 1 : answer.progress(next));
  }

  @Override
  public Outcome finish() {
    return Outcome.warningOf(answer.warnings().stream().map(Warning::detail).toList());
  }
}
