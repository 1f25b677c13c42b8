package org.archivar.core.engine;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.archivar.core.backup.Backup;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.cascade.Cascades;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.Configuration;
import org.archivar.core.offload.Retention;
import org.archivar.core.query.Histories;
import org.archivar.core.query.History;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.recording.Cluster;
import org.archivar.core.recording.RecordingHost;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.Storage;
import org.archivar.core.tasks.FailureReporter;
import org.jspecify.annotations.Nullable;

/**
 * All archives of a project and the live stream that feeds them. This class only puts the parts
 * together and hands them out; give a caller the part that it needs, not the historian. It has no
 * thread: the server's scheduler drives it through {@link Housekeeping}.
 */
public final class Historian implements Histories, Closeable {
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
  @Override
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
    try {
      opener.closeAll(open, OpenArchive::close);
    } finally {
      retention.saveClockJump();
    }
  }

  // LEGACY: the former methods, until their callers have moved to the parts.

  /** Replaced by {@link RestoredState}. */
  public record Memory(Map<String, Long> runs, Map<String, Sample> values) {}

  public Historian(
      Path folder,
      Storage storage,
      TimeSource time,
      RecordingHost host,
      Cluster cluster,
      Configuration configuration,
      Memory memory)
      throws IOException {
    this(
        new EngineSetup(folder, storage, time, host.services(), host::database, cluster, List.of()),
        configuration,
        new RestoredState(memory.runs, memory.values));
  }

  public Closeable configure(Configuration next, Runnable commit) throws IOException {
    return configurator.apply(next, commit);
  }

  public void inTurn(LongConsumer work) {
    runLocked(work);
  }

  public int slot(String variable) {
    return input.slot(variable);
  }

  public void deliver(SampleBatch live) {
    input.deliver(live);
  }

  public void polled(String connection) {
    input.polled(connection);
  }

  public void set(Map<String, Sample> next) {
    input.set(next);
  }

  public void confirm(SampleBatch late, int[] slots) {
    input.confirm(late, slots);
  }

  public void confirm(String id) {
    archives.confirm(id);
  }

  public Push push(String id) {
    return input.push(id);
  }

  public Sample current(String variable) {
    return values.current(variable);
  }

  public void wake() {
    housekeeping.tick();
  }

  public void flush() {
    housekeeping.flush();
  }

  public void checkpoint() {
    housekeeping.checkpoint();
  }

  public void merge() {
    housekeeping.merge();
  }

  public boolean aggregate(long millis) throws IOException {
    return housekeeping.aggregate(millis);
  }

  public void recompute(String id, Span span) throws IOException {
    housekeeping.recompute(id, span);
  }

  public boolean start(String id, @Nullable String lot, Map<String, String> attributes) {
    return archives.start(id, lot, attributes);
  }

  public boolean stop(String id) {
    return archives.stop(id);
  }

  public void rollover(String id) {
    archives.rollover(id);
  }

  public void setLotAttributes(String id, Map<String, String> attributes) {
    archives.setLotAttributes(id, attributes);
  }

  public void sample(String id) {
    archives.sample(id);
  }

  public void fileClosed(String id) {
    archives.fileClosed(id);
  }

  public ArchiveState state(String id) {
    return archives.state(id);
  }

  public List<ArchiveState> states() {
    return archives.states();
  }

  public List<ArchiveLoad> loads() {
    return archives.loads();
  }

  @Override
  public PlantSnapshot snapshot() {
    return histories.snapshot();
  }

  @Override
  public History history(String id) {
    return histories.history(id);
  }

  public List<String> idsOnDisk() throws IOException {
    return folders.idsOnDisk();
  }

  public void backUp(Backup backup) throws IOException {
    folders.backUp(backup);
  }

  public Optional<String> purge(String id, @Nullable String variable, Runnable audit)
      throws IOException {
    return folders.purge(id, variable, audit);
  }
}
