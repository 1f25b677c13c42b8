package org.archivar.batch;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.stream.Collectors;
import org.archivar.core.base.time.Span;
import org.archivar.core.query.Answer;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.History;
import org.archivar.core.query.Position;
import org.archivar.core.query.Warning;
import org.archivar.core.remote.ArchiveRouter;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.remote.Remotes;
import org.archivar.ejb.sql.Databases;
import org.archivar.ejb.sql.SqlExport;
import org.jspecify.annotations.Nullable;

/** Exports into a database, a page to a piece. The checkpoint is the query's cursor. */
@Named
@Dependent
public class SqlExportTask implements Task {
  @Inject private Plant plant;
  @Inject private Databases databases;
  @Inject private Remotes remotes;

  private @Nullable SqlExport export;
  private @Nullable History history;
  private @Nullable Answer answer;
  private @Nullable Position next = Position.START;
  private Span range = Span.ALL;
  private long samples;

  @Override
  public void open(Job job) throws IOException {
    SqlExport.Request request = job.request(SqlExport.Request.class);
    ArchiveRouter network = remotes.network();
    answer = network.whole(job.archive(), request.selection());
    if (plant.historian().configuration().remoteOf(job.archive()).isEmpty()) {
      history = plant.historian().history(job.archive());
      range = history.range(request.selection());
    }
    export =
        new SqlExport(
            databases.archive(
                request.target(),
                job.archive().replace(':', '_'),
                plant.historian()::configuration));
    export.begin(
        network.lotsOf(job.archive(), request.selection()).stream().map(FoundLot::lot).toList());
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
    SqlExport.Written page = requireNonNull(export).write(requireNonNull(answer), next);
    next = page.next();
    samples += page.samples();
    return new Piece(
        next == null ? "" : next.cursor(),
        samples,
        history != null
            ? history.share(range, page.time())
            : next == null ? 1 : requireNonNull(answer).progress(next));
  }

  @Override
  public Outcome finish() {
    String warnings =
        requireNonNull(answer).warnings().stream()
            .map(Warning::detail)
            .collect(Collectors.joining("; "));
    return new Outcome(warnings.isEmpty() ? null : warnings, null);
  }
}
