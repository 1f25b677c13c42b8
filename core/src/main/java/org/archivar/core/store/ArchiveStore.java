package org.archivar.core.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Span;
import org.archivar.core.replication.StoreMerger;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * The history of one archive on disk. It puts the store's parts together, and hands each kind of
 * user the view that it needs. A sample is readable as soon as it is appended, and durable after
 * {@link #sync}. Any thread may call any method; the package's description says which calls use the
 * disk.
 */
public final class ArchiveStore implements Tier, Closeable {
  private final Storage storage;
  private final ArchiveFolder folder;
  private final Journal journal;
  private final ChangeTracker changes;
  private final CycleTable table;
  private final Checkpointer checkpointer;
  private final DiskHealth health;
  private final Durability durability;
  private final ExclusiveWriter exclusive;
  private final LiveAppender appender;
  private final StoreReader reader;
  private final StoreMaintenance maintenance;
  private final Pushes pushes;
  private final LotStore lots;
  private final Expiry expiry;

  /** Opens the store in its home folder, and recovers it from any kind of stop. */
  public ArchiveStore(Storage storage, Path home, ArchiveProfile profile) throws IOException {
    this.storage = storage;
    folder = new ArchiveFolder(storage, profile.id(), home);
    Cycles cycles = new Cycles(storage, profile.calendar());
    Recovery.Result recovered = new Recovery(folder, cycles).run();
    journal = new Journal(storage, folder.journalFolder(), cycles.numbers(), recovered);
    changes = new ChangeTracker(journal, cycles.numbers());
    table = new CycleTable(cycles, journal, changes, profile);

    CycleFiles files = new CycleFiles(folder.access(), table);
    MergeWriter writer = new MergeWriter(folder, table, files);
    checkpointer = new Checkpointer(storage, folder, table, journal, writer);
    health = new DiskHealth(profile.id(), storage.events(), journal, checkpointer);
    durability = new Durability(journal, health);
    Eraser eraser = new Eraser(folder, table, files, changes, writer, checkpointer, health);
    CycleRecall recall = new CycleRecall(table, changes, journal, writer, checkpointer);

    appender = new LiveAppender(storage, table, journal);
    reader = new StoreReader(folder.access(), table, files, journal);
    maintenance =
        new StoreMaintenance(storage, folder, table, files, journal, checkpointer, eraser, health);
    exclusive = new ExclusiveWriter(new WriteSession(table, journal, recall, maintenance, health));
    pushes =
        new Pushes(storage, table, files, journal, checkpointer, exclusive, durability, health);
    lots = new LotStore(table, journal, exclusive);
    ClosedCycleList closedCycles = new ClosedCycleList(table, folder.tree());
    expiry = new Expiry(table, journal, recall, exclusive, durability, eraser, closedCycles);
    pushes.store = this;
    expiry.store = this;
    start(profile);
  }

  private void start(ArchiveProfile profile) {
    storage.countStores(1);
    try {
      maintenance.claimFolder(profile);
    } catch (IOException e) {
      storage
          .events()
          .raise(
              Events.Severity.ERROR,
              "folder-unusable",
              profile.id(),
              "new files stay in the data folder: " + e.getMessage());
    }
    checkpointer.trySpillAll();
    health.report();
  }

  public LiveAppender appender() {
    return appender;
  }

  public StoreReader reader() {
    return reader;
  }

  public StoreMaintenance maintenance() {
    return maintenance;
  }

  public Pushes pushes() {
    return pushes;
  }

  public LotStore lots() {
    return lots;
  }

  public ChangeTracker changes() {
    return changes;
  }

  public Expiry expiry() {
    return expiry;
  }

  /** Runs a write that must first read the store. See {@link WriteSession}. */
  public <T, E extends Exception> T exclusively(WriteSession.Work<T, E> work) throws E {
    return exclusive.call(work);
  }

  public Watermarks watermarks() {
    return changes.watermarks();
  }

  /** Appends the changed watermarks to the journal. Recording waits for the function. */
  public void updateWatermarks(UnaryOperator<Watermarks> change) {
    table.updateWatermarks(change);
    journal.writeUnlessDeferred();
  }

  /** A small file of that name in the archive's home. Backups leave it out. */
  public StateFile stateFile(String name) {
    return new StateFile(folder.disk(), folder.home().resolve(name));
  }

  /** Returns when all that was appended is on the disk, and refuses if it cannot be. */
  public void sync() {
    durability.sync();
  }

  /** As {@link #sync}, for callers that go on regardless: a failure shows in {@link #fault}. */
  public void flush() {
    durability.flush();
  }

  /**
   * To be called before a client or a PLC is told that its samples are safe. It syncs, and then
   * runs what {@link #onConfirm} was given.
   */
  public void confirm() {
    durability.confirm();
  }

  /** A pair hands samples to its partner here. The work must not fail, nor take long. */
  public void onConfirm(Runnable work) {
    durability.onConfirm(work);
  }

  /** Why the disk cannot be written, while that is so. */
  public Optional<String> fault() {
    return health.fault();
  }

  @Override
  public void close() throws IOException {
    flush();
    checkpointer.close(
        () -> {
          table.releaseHeap();
          storage.countStores(-1);
          journal.close();
        });
  }

  // OLD
  public int number(Series series) {
    return appender.number(series);
  }

  public SampleBatch record(SampleBatch batch, Progress progress) {
    return appender.record(batch, progress);
  }

  public Progress progress() {
    return appender.progress();
  }

  public boolean hasRoom() {
    return appender.hasRoom();
  }

  public long samplesInMemory() {
    return appender.samplesInMemory();
  }

  public void closeCycleAt(long time) {
    appender.closeCycleAt(time);
  }

  public void label(long now, Map<String, String> values) {
    appender.label(now, values);
  }

  public void follow(ArchiveProfile next) {
    appender.follow(next);
  }

  public CycleView viewAround(long time, @Nullable Collection<String> names) throws IOException {
    return reader.viewAround(time, names);
  }

  public boolean hasSampleAt(Series series, long time) {
    return reader.hasSampleAt(series, time);
  }

  public Usage usage() {
    return reader.usage();
  }

  @Override
  public boolean visit(Span range, @Nullable Collection<String> names, Visitor visitor)
      throws IOException {
    return reader.visit(range, names, visitor);
  }

  @Override
  public @Nullable Span firstCycle(Span range) {
    return reader.firstCycle(range);
  }

  @Override
  public @Nullable Span lastCycle(Span range) {
    return reader.lastCycle(range);
  }

  @Override
  public List<Lot> lots(Span range) {
    return reader.lots(range);
  }

  @Override
  public List<CycleInfo> cycles(Span range, int limit, long now) {
    return reader.cycles(range, limit, now);
  }

  @Override
  public List<Damage> damage(Span range) {
    return reader.damage(range);
  }

  public int push(SampleBatch batch) {
    return pushes.push(batch);
  }

  public void requireKept(long time) {
    pushes.requireKept(time);
  }

  public void checkpointIfDue(long now) {
    maintenance.checkpointIfDue(now);
  }

  public void mergeIfDue(long now) {
    maintenance.mergeIfDue(now);
  }

  public void fileIfQuick(long now) {
    maintenance.fileIfQuick(now);
  }

  public void fileAll(long now) throws IOException {
    maintenance.fileAll(now);
  }

  public void makeRoom() {
    maintenance.makeRoom();
  }

  public void erase(Span span) {
    maintenance.erase(span);
  }

  public void erase(String variable) {
    maintenance.erase(variable);
  }

  public void clear(Span span) {
    maintenance.clear(span);
  }

  public StoreCopy copy() throws IOException {
    return maintenance.copy();
  }

  public void claimFolder(ArchiveProfile next) throws IOException {
    maintenance.claimFolder(next);
  }

  public void watch(boolean wanted) {
    changes.trackForFigures(wanted);
  }

  public boolean isWatched() {
    return changes.isTrackedForFigures();
  }

  public List<ChangedTimes.Stretch> drainTouched() {
    return changes.drainForFigures();
  }

  public void settle() {
    changes.acknowledgeFigures();
  }

  public Watermarks ledger() {
    return this.watermarks();
  }

  public void note(UnaryOperator<Watermarks> change) {
    this.updateWatermarks(change);
  }

  public StateFile memo(String name) {
    return this.stateFile(name);
  }

  public ChangeTracker unsent() {
    return this.changes();
  }

  public LotStore lotBook() {
    return this.lots();
  }

  public StoreMerger union() {
    return new StoreMerger(this);
  }
}
