package org.archivar.core.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.cascade.Cascades;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.model.Configuration;
import org.archivar.core.offload.Retention;
import org.archivar.core.store.Storage;
import org.archivar.core.tasks.FailureReporter;

/**
 * All archives of a project and the live stream that feeds them. This class only puts the parts
 * together and hands them out; give a caller the part that it needs, not the historian. It has no
 * thread: the server's scheduler drives it through {@link Housekeeping}.
 */
public final class Historian implements Closeable {
  private final Sequencer sequencer;
  private final ArchiveOpener opener;
  private final Retention retention;
  private final IngestHost ingest;
  private final SampleInput input;
  private final ProcessValues values;
  private final ArchiveControl archives;
  private final LocalHistories histories;
  private final Configurator configurator;
  private final Housekeeping housekeeping;
  private final ArchiveFolders folders;

  /** Opens the archives of the configuration, and continues the runs that were going on. */
  public Historian(EngineSetup setup, Configuration configuration, RestoredState restored)
      throws IOException {
    Storage storage = setup.storage();
    TimeSource time = setup.time();
    FailureReporter failures = new FailureReporter(storage.events(), time);
    opener = new ArchiveOpener(setup, failures);
    Map<String, OpenArchive> opened =
        opener.open(
            configuration, new ActiveConfiguration(configuration, List.of()), false, () -> {});
    Cascades cascades = new Cascades(storage.events(), time);
    cascades.trust(opened.values().stream().map(OpenArchive::store).toList());
    retention =
        new Retention(
            setup.folder(),
            storage,
            cascades,
            setup.databases(),
            setup.recording().audit()::record,
            setup.cluster()::appliesRetention,
            id -> histories().history(id),
            time);
    sequencer =
        new Sequencer(
            setup, failures, configuration, jump -> retention().clockJumped(jump.toString()));
    JournalSync journals = new JournalSync(sequencer::active, time);
    RingHorizons rings = new RingHorizons();
    ingest = new LocalIngestHost(sequencer::active, time, rings, retention);
    input = new SampleInput(sequencer, journals, setup.cluster(), ingest);
    values = new ProcessValues(sequencer);
    archives = new ArchiveControl(sequencer, time);
    histories = new LocalHistories(sequencer, values, cascades, rings, setup);
    configurator = new Configurator(setup, sequencer, opener, journals, retention, failures);
    housekeeping =
        new Housekeeping(sequencer, journals, rings, cascades, histories, failures, time);
    folders = new ArchiveFolders(setup, sequencer, configurator, retention);
    configurator.start(configuration, opened, restored);
  }

  /** The configuration in force. */
  public Configuration configuration() {
    return sequencer.active().configuration();
  }

  public SampleInput input() {
    return input;
  }

  /** What imports and corrections need of the engine. */
  public IngestHost ingest() {
    return ingest;
  }

  public ProcessValues values() {
    return values;
  }

  public ArchiveControl archives() {
    return archives;
  }

  public LocalHistories histories() {
    return histories;
  }

  public Configurator configurator() {
    return configurator;
  }

  public Housekeeping housekeeping() {
    return housekeeping;
  }

  public ArchiveFolders folders() {
    return folders;
  }

  public Retention retention() {
    return retention;
  }

  /**
   * Takes the due ticks, and then runs the work under the engine lock with the present time. The
   * work must be quick and must not use files. It is refused once the server shuts down.
   */
  public void runLocked(LongConsumer work) {
    sequencer.context().runLocked(work);
  }

  /** Marks the coming downtime. Runs and lots stay open, and go on after the restart. */
  @Override
  public void close() throws IOException {
    OptionalLong closedAt = sequencer.close();
    if (closedAt.isEmpty()) {
      return;
    }
    List<OpenArchive> open = sequencer.active().archives();
    open.forEach(archive -> archive.shutDown(closedAt.getAsLong()));
    // Only now, so that an archive whose database hangs costs no other archive its last samples.
    open.forEach(OpenArchive::finishWriting);
    try {
      opener.closeAll(open, OpenArchive::close);
    } finally {
      retention.saveClockJump();
    }
  }
}
