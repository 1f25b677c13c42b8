package org.archivar.batch;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.List;
import org.archivar.core.base.time.Span;
import org.archivar.core.engine.Historian;
import org.archivar.core.model.Selection;
import org.archivar.core.query.History;
import org.archivar.core.store.CycleInfo;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Computes an aggregation archive's figures again, some of its cycles to a piece. The checkpoint is
 * the time reached.
 */
@Named
@Dependent
public class RecomputeTask implements Task {
  private static final int CYCLES_AT_ONCE = 20;

  @Inject private Plant plant;

  private String archive = "";
  private Span range = Span.NONE;
  private long reached;
  private long samples;

  @Override
  public void open(Job job) throws IOException {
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
    Historian historian = plant.historian();
    History history = historian.history(archive);
    List<CycleInfo> cycles =
        history.cycles(Selection.ALL, new Span(reached, range.end()), CYCLES_AT_ONCE);
    long until =
        cycles.size() < CYCLES_AT_ONCE
            ? range.end()
            : Math.min(range.end(), cycles.get(CYCLES_AT_ONCE - 1).span().end());
    historian.recompute(archive, new Span(reached, until));
    reached = until;
    samples += cycles.stream().mapToLong(CycleInfo::samples).sum();
    return new Piece(Long.toString(reached), samples, history.share(range, reached));
  }
}
