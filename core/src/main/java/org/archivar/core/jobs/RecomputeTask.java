package org.archivar.core.jobs;

import java.io.IOException;
import java.util.List;
import org.archivar.core.base.time.Span;
import org.archivar.core.catalogue.Job;
import org.archivar.core.engine.Historian;
import org.archivar.core.model.Selection;
import org.archivar.core.query.History;
import org.archivar.core.store.CycleInfo;
import org.jspecify.annotations.Nullable;

/**
 * Computes an aggregation archive's figures again, some cycles to a piece. The checkpoint is the
 * time reached.
 */
final class RecomputeTask implements JobTask {
  private static final int CYCLES_AT_ONCE = 20;

  private final Historian historian;
  private final String archive;
  private final Span range;
  private long reached;
  private long samples;

  RecomputeTask(TaskResources resources, Job job) throws IOException {
    historian = resources.plant().historian();
    archive = job.archive();
    range = job.request(Span.class);
    reached = job.checkpoint() == null ? range.start() : Long.parseLong(job.checkpoint());
    samples = job.samples();
  }

  @Override
  public @Nullable Piece next() throws IOException {
    if (reached >= range.end()) {
      return null;
    }
    History history = historian.histories().history(archive);
    List<CycleInfo> cycles =
        history.cycles(Selection.ALL, new Span(reached, range.end()), CYCLES_AT_ONCE);
    long until =
        cycles.size() < CYCLES_AT_ONCE
            ? range.end()
            : Math.min(range.end(), cycles.get(CYCLES_AT_ONCE - 1).span().end());
    historian.housekeeping().recompute(archive, new Span(reached, until));
    reached = until;
    samples += cycles.stream().mapToLong(CycleInfo::samples).sum();
    return new Piece(Long.toString(reached), samples, history.share(range, reached));
  }
}
