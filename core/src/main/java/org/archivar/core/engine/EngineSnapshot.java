package org.archivar.core.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Configuration;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.recording.Recorder;
import org.archivar.core.sample.Sample;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.ReadBackFolder;
import org.archivar.core.store.Storage;
import org.archivar.core.store.Tier;

/** The historian at one moment, for work that goes on without its lock. */
record EngineSnapshot(
    Configuration configuration,
    long now,
    Map<String, Recorder> recorders,
    Map<String, Long> runs,
    Function<String, Sample> image,
    Rings rings,
    Storage storage,
    Path readBack)
    implements PlantSnapshot {
  @Override
  public ArchiveStore store(String archive) {
    return recorder(archive).store();
  }

  @Override
  public long runningSince(String archive) {
    return runs.getOrDefault(archive, Times.END);
  }

  @Override
  public Span kept(String archive) {
    return new Span(rings.horizon(recorder(archive)), Times.END);
  }

  @Override
  public Sample current(String variable) {
    return image.apply(variable);
  }

  @Override
  public Tier readBack(String archive) throws IOException {
    return new ReadBackFolder(storage, readBack, archive);
  }

  private Recorder recorder(String id) {
    return requireNonNull(recorders.get(configuration.archive(id).id()));
  }
}
