package org.archivar.core.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.archivar.core.base.Events;
import org.archivar.core.store.journal.Watermarks;

/**
 * The history of one archive on disk. It puts the store's parts together, and hands each kind of
 * user the view that it needs. A sample is readable as soon as it is appended, and durable after
 * {@link #sync}. Any thread may call any method; the package's description says which calls use the
 * disk.
 */
public final class ArchiveStore implements Closeable {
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
}
