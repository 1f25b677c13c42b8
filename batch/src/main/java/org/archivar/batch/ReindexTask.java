package org.archivar.batch;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.archivar.core.store.ClosedCycle;
import org.archivar.core.store.Expiry;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Reads an archive's lots anew from its files, a folder to a piece. The checkpoint is the last
 * folder.
 */
@Named
@Dependent
public class ReindexTask implements Task {
  @Inject private Plant plant;

  private NavigableMap<String, Long> samplesByFolder = new TreeMap<>();
  private String archive = "";
  private String reached = "";
  private long samples;

  @Override
  public void open(Job job) throws IOException {
    archive = job.archive();
    reached = requireNonNullElse(job.checkpoint(), "");
    samples = job.samples();
    samplesByFolder =
        expiry().filed().stream()
            .collect(
                Collectors.groupingBy(
                    file -> String.valueOf(file.path().getParent()),
                    TreeMap::new,
                    Collectors.summingLong(ClosedCycle::samples)));
  }

  private Expiry expiry() {
    return plant.historian().snapshot().store(archive).expiry();
  }

  @Override
  public @Nullable Piece next() throws IOException {
    Map.Entry<String, Long> folder = samplesByFolder.higherEntry(reached);
    if (folder == null) {
      return null;
    }
    reached = folder.getKey();
    expiry().reindex(Path.of(reached));
    samples += folder.getValue();
    return new Piece(
        reached,
        samples,
        (double) samplesByFolder.headMap(reached, true).size() / samplesByFolder.size());
  }
}
