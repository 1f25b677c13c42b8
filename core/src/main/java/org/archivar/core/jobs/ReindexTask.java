package org.archivar.core.jobs;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.archivar.core.catalogue.Job;
import org.archivar.core.engine.Historian;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ClosedCycle;
import org.jspecify.annotations.Nullable;

/**
 * Reads an archive's lots anew from its files, a folder to a piece. The checkpoint is the last
 * folder.
 */
final class ReindexTask implements JobTask {
  private final Historian historian;
  private final String archive;
  private final NavigableMap<String, Long> samplesByFolder;
  private String reached;
  private long samples;

  ReindexTask(TaskResources resources, Job job) throws IOException {
    historian = resources.plant().historian();
    archive = job.archive();
    reached = requireNonNullElse(job.checkpoint(), "");
    samples = job.samples();
    samplesByFolder =
        store().expiry().closedCycles().stream()
            .collect(
                Collectors.groupingBy(
                    file -> String.valueOf(file.path().getParent()),
                    TreeMap::new,
                    Collectors.summingLong(ClosedCycle::samples)));
  }

  private ArchiveStore store() {
    return historian.histories().snapshot().store(archive);
  }

  @Override
  public @Nullable Piece next() throws IOException {
    Map.Entry<String, Long> folder = samplesByFolder.higherEntry(reached);
    if (folder == null) {
      return null;
    }
    reached = folder.getKey();
    store().maintenance().reindex(Path.of(reached));
    samples += folder.getValue();
    return new Piece(
        reached,
        samples,
        (double) samplesByFolder.headMap(reached, true).size() / samplesByFolder.size());
  }
}
