package org.archivar.core.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.cascade.Cascades;
import org.archivar.core.history.ReadBackFolder;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Recording;
import org.archivar.core.query.Histories;
import org.archivar.core.query.History;
import org.archivar.core.query.MemoryBudget;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Warning;
import org.archivar.core.sample.Sample;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.archivar.core.store.Tier;

/** Read access to the archives of this node. The engine lock is held only to take a snapshot. */
public final class LocalHistories implements Histories {
  private static final long WAIT_FOR_FIGURES_MILLIS = 3_000;

  private final Sequencer sequencer;
  private final ProcessValues values;
  private final Cascades cascades;
  private final RingHorizons rings;
  private final Storage storage;
  private final Path readBackFolder;
  private final MemoryBudget budget = new MemoryBudget();

  LocalHistories(
      Sequencer sequencer,
      ProcessValues values,
      Cascades cascades,
      RingHorizons rings,
      EngineSetup setup) {
    this.sequencer = sequencer;
    this.values = values;
    this.cascades = cascades;
    this.rings = rings;
    storage = setup.storage();
    readBackFolder = setup.folder().resolveSibling("read-back");
  }

  @Override
  public Configuration configuration() {
    return sequencer.active().configuration();
  }

  @Override
  public PlantSnapshot snapshot() {
    return sequencer.callEvenIfClosed(turn -> new Snapshot(sequencer.active(), turn.now()));
  }

  @Override
  public History history(String id) {
    List<Warning> warnings =
        catchUpFigures(configuration().archive(id))
            ? List.of()
            : List.of(
                new Warning(
                    "pending",
                    "figures are still to be computed; ask again soon, or see the event log"));
    PlantSnapshot snapshot = snapshot();
    return new History(snapshot, snapshot.configuration().archive(id), budget, warnings);
  }

  /** Returns false if the archive is computed, and its figures are not up to date in time. */
  private boolean catchUpFigures(Archive archive) {
    Optional<Recording.Aggregation> level = archive.recording().aggregation();
    try {
      return level.isEmpty()
          || cascades.catchUp(this::snapshot, level.get().root(), WAIT_FOR_FIGURES_MILLIS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** It is created under the engine lock, and used without it. */
  private final class Snapshot implements PlantSnapshot {
    private final ActiveConfiguration active;
    private final long now;
    private final Map<String, Long> runs = new HashMap<>();

    Snapshot(ActiveConfiguration active, long now) {
      this.active = active;
      this.now = now;
      active.archives().forEach(archive -> runs.put(archive.id(), archive.runningSince()));
    }

    @Override
    public Configuration configuration() {
      return active.configuration();
    }

    @Override
    public long now() {
      return now;
    }

    @Override
    public ArchiveStore store(String archive) {
      return active.archive(archive).store();
    }

    @Override
    public long runningSince(String archive) {
      return runs.getOrDefault(archive, Times.END);
    }

    @Override
    public Span kept(String archive) {
      return new Span(rings.horizon(active.archive(archive)), Times.END);
    }

    @Override
    public Sample current(String variable) {
      return values.current(variable);
    }

    @Override
    public Tier readBack(String archive) throws IOException {
      return new ReadBackFolder(storage, readBackFolder, archive);
    }
  }
}
