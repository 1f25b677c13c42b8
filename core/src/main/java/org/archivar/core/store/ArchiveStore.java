package org.archivar.core.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * The history of one archive. A sample is readable as soon as it is appended and durable after
 * {@link #sync}. The store has no thread: its owner calls {@link #checkpointIfDue} and {@link
 * #mergeIfDue} regularly. Any thread may call any method.
 */
public final class ArchiveStore implements Tier, Closeable {
  /** The folder in an archive's home where damaged files are set aside. */
  public static final String DAMAGED = "damaged";

  /** Up to this much memory, a cycle that is closed by hand has its file when the call returns. */
  private static final long FILE_AT_ONCE_BYTES = 16 << 20;

  private final Storage storage;
  private final Shelf shelf;
  private final Cycles cycles;
  private final Journal journal;
  private final NewestTimes newest;
  private final Object pushing = new Object();
  private final Housekeeper housekeeper;
  private final Expiry expiry;
  private final PendingTransfers unsent;
  private final StoreMerger union;
  private final Pushes pushes;
  private final LotStore lotBook;
  private volatile Runnable handOver = () -> {};
  private final AtomicBoolean failing = new AtomicBoolean();
  private volatile ArchiveProfile profile;
  private volatile Watermarks ledger;
  private @Nullable ChangedTimes touched;

  public ArchiveStore(Storage storage, Path home, ArchiveProfile profile) throws IOException {
    this.storage = storage;
    this.profile = profile;
    shelf = new Shelf(storage, profile.id(), home);
    cycles = new Cycles(storage, profile.calendar());
    journal = new Recovery(shelf, cycles).run();
    ledger = journal.progress().ledger();
    newest = new NewestTimes(cycles.numbers(), Math.max(cycles.lastTime(), ledger.offloaded()));
    housekeeper = new Housekeeper(storage, shelf, cycles, journal, () -> this.profile, this);
    expiry = new Expiry(this, shelf, cycles, journal, housekeeper, pushing);
    unsent = new PendingTransfers(this, cycles.numbers(), ledger);
    union = new StoreMerger(this, cycles, newest, pushing);
    pushes = new Pushes(this, storage, cycles, journal, housekeeper, newest, pushing);
    lotBook = new LotStore(this, cycles, journal, pushing);
    storage.countStores(1);
    try {
      claimFolder(profile);
    } catch (IOException e) {
      storage
          .events()
          .raise(
              Events.Severity.ERROR,
              "folder-unusable",
              profile.id(),
              "new files stay in the data folder: " + e.getMessage());
    }
    housekeeper.tryCheckpoint(cycle -> false, Times.BEGIN);
    reportFault();
  }

  /** Checks that the profile's folder can be used, and makes it this archive's. */
  public void claimFolder(ArchiveProfile next) throws IOException {
    shelf.tree().claim(next);
  }

  /** The files that the index of one of an archive's folders lists, and that are gone. */
  public static List<Path> missingFrom(Disk disk, Path folder) throws IOException {
    return FileTree.missingFrom(disk, folder);
  }

  /** Gives the open cycle the values for the name of its file. */
  public synchronized void label(long now, Map<String, String> values) {
    Cycle open = cycles.holding(now);
    if (open != null && !open.sealed) {
      open.labels = values;
    }
  }

  /** Applies to cycles and files from now on. */
  public synchronized void follow(ArchiveProfile next) {
    profile = next;
    cycles.follow(next.calendar());
  }

  ArchiveProfile profile() {
    return profile;
  }

  public Expiry expiry() {
    return expiry;
  }

  public PendingTransfers unsent() {
    return unsent;
  }

  public Pushes pushes() {
    return pushes;
  }

  public LotStore lotBook() {
    return lotBook;
  }

  public StoreMerger union() {
    return union;
  }

  /** A small file of that name in the archive's home. Backups leave it out. */
  public StateFile memo(String name) {
    return new StateFile(shelf.disk(), shelf.home().resolve(name));
  }

  /** The key of the series in batches for this store. */
  public synchronized int number(Series series) {
    int number = cycles.numbers().number(series);
    if (!cycles.numbers().series(number).unit().equals(series.unit())) {
      cycles.numbers().describe(number, series);
      journal.forget(number);
    }
    return number;
  }

  /**
   * Stores a client's samples, all or none, and returns how many were new. They are then durable.
   */
  public int push(SampleBatch batch) {
    try {
      int stored = pushes.appendNew(batch);
      confirm();
      return stored;
    } catch (IOException e) {
      throw cannotStore(e);
    }
  }

  /**
   * The named variables (null: all) from the time on, to the end of its cycle or of the stretch
   * without one.
   */
  public synchronized CycleView viewAround(long time, @Nullable Collection<String> names)
      throws IOException {
    Cycle cycle = cycles.holding(time);
    return cycle == null
        ? new CycleView(cycles.freeAround(time), shelf, List.of(), List.of(), false)
        : view(cycle, cycle.filesFrom(time), names);
  }

  /** Whether the series has a sample at exactly this time. */
  public boolean hasSampleAt(Series series, long time) {
    try (CycleView view = viewAround(time, List.of(series.variable()))) {
      return !view.read(series, new Span(time, time + 1), 1).samples().isEmpty();
    } catch (IOException e) {
      return true;
    }
  }

  /**
   * Stores live samples. Each is kept, even one like an earlier one of its millisecond. While the
   * disk fails they wait in memory; see {@link #hasRoom}. Returns those whose cycle has left, for
   * {@link Pushes#recordLate}.
   */
  public synchronized SampleBatch record(SampleBatch batch, Progress progress) {
    SampleBatch kept = batch;
    SampleBatch gone = new SampleBatch(0);
    if (ledger.leftBefore() > Times.BEGIN
        && IntStream.range(0, batch.size())
            .anyMatch(row -> expiry.isGone(batch.samples().time(row)))) {
      kept = rowsOf(batch, time -> !expiry.isGone(time));
      gone = rowsOf(batch, expiry::isGone);
    }
    newest.pass(kept, Set.of());
    append(kept, progress);
    return gone;
  }

  static SampleBatch rowsOf(SampleBatch batch, LongPredicate atTime) {
    SampleBatch chosen = new SampleBatch(batch.size());
    for (int row = 0; row < batch.size(); row++) {
      if (atTime.test(batch.samples().time(row))) {
        chosen.add(batch.key(row), batch.samples(), row);
      }
    }
    return chosen;
  }

  void requireWritable() {
    makeRoom();
    IOException failure = journal.failure();
    if (failure != null) {
      throw cannotStore(failure);
    }
  }

  public Watermarks ledger() {
    return ledger;
  }

  public synchronized void note(UnaryOperator<Watermarks> change) {
    Watermarks next = change.apply(ledger);
    if (!next.equals(ledger)) {
      ledger = next;
      cycles.follow(next);
      append(new SampleBatch(0), journal.progress());
    }
  }

  /** Refuses a time whose cycle has expired. */
  public void requireKept(long time) {
    if (time < ledger.expired()) {
      throw Refusal.conflict(
          "the history of archive "
              + profile.id()
              + " before "
              + Times.format(ledger.expired())
              + " has expired, and takes no more samples");
    }
  }

  /**
   * Whether figures depend on this archive, so that it must keep track of which times get samples.
   */
  public synchronized void watch(boolean wanted) {
    touched =
        !wanted
            ? null
            : touched != null ? touched : new ChangedTimes(cycles.numbers(), ledger.unsettled());
    if (!wanted) {
      ledger = ledger.unsettled(Span.NONE);
    }
  }

  public synchronized boolean isWatched() {
    return touched != null;
  }

  public synchronized List<ChangedTimes.Stretch> drainTouched() {
    return touched == null ? List.of() : touched.drain();
  }

  /** All that has been drained has its figures. A short span is not worth a record of its own. */
  public synchronized void settle() {
    Span before = ledger.unsettled();
    amend(
        ledger.unsettled(touched == null ? Span.NONE : touched.undrained()),
        before.end() - before.start() > ChangedTimes.NEAR);
  }

  /** Unless it is noted, the journal gets it with its next record. */
  void amend(Watermarks next, boolean noted) {
    if (noted) {
      note(old -> next);
    }
    ledger = next;
  }

  void append(SampleBatch batch, Progress progress) {
    append(batch, progress, true);
  }

  void append(SampleBatch batch, Progress progress, boolean owed) {
    if (owed && batch.size() > 0) {
      ledger = unsent.after(ledger, each -> each.pass(batch));
    }
    if (touched != null && batch.size() > 0) {
      touched.pass(batch);
      ledger = ledger.unsettled(ledger.unsettled().and(touched.undrained()));
    }
    journal.append(batch, progress.with(ledger), cycles.add(batch), cycles.numbers());
  }

  /**
   * Whether memory can take more live samples. It cannot only when the disk has long been failing.
   */
  public synchronized boolean hasRoom() {
    return !storage.isFull(cycles.heapBytes());
  }

  public synchronized long samplesInMemory() {
    return cycles.unfiled().stream().mapToLong(Cycle::samplesInMemory).sum();
  }

  synchronized long heapBytes() {
    return cycles.heapBytes();
  }

  public synchronized Progress progress() {
    return journal.progress();
  }

  /** Ends the open cycle at the time, or just after its newest sample if that is later. */
  public synchronized void closeCycleAt(long time) {
    Cycle cycle = cycles.holding(time - 1);
    if (cycle != null && !cycle.sealed) {
      cycle.endAt(Math.max(time, cycle.lastTime + 1));
      cycle.sealed = true;
      unsent.oweEdge(cycle.span.end() - 1);
      journal.redeclare(cycle);
    }
  }

  /**
   * Lets cycles end where this one of another store begins and ends, unless they have samples
   * beyond.
   */
  void adopt(Span theirs) {
    for (long edge : List.of(theirs.start(), theirs.end())) {
      Cycle cycle = cycles.holding(edge - 1);
      if (cycle != null && !cycle.sealed && cycle.span.contains(edge) && cycle.lastTime < edge) {
        cycle.endAt(edge);
        journal.redeclare(cycle);
      }
    }
  }

  /** What {@link #confirm} does besides syncing. It must not fail, nor take long. */
  public void onConfirm(Runnable next) {
    handOver = next;
  }

  /**
   * Before a client or a PLC is told that its samples are safe: syncs, and gives the partner of a
   * pair its turn.
   */
  public void confirm() {
    sync();
    handOver.run();
  }

  /** Returns when all that was appended is on the disk. */
  public void sync() {
    try {
      journal.sync();
    } catch (IOException e) {
      throw cannotStore(e);
    }
  }

  /** As {@link #sync}, for callers that go on regardless: a failure shows in {@link #fault}. */
  public void flush() {
    try {
      journal.sync();
    } catch (IOException e) {
      reportFault();
    }
  }

  Refusal cannotStore(IOException cause) {
    reportFault();
    return new Refusal(
        Refusal.Reason.STORAGE,
        "archive "
            + profile.id()
            + " cannot write to its disk ("
            + cause.getMessage()
            + "); free some space and repeat the request, which is safe");
  }

  /** Why the disk cannot be written, while that is so. */
  public Optional<String> fault() {
    return Optional.ofNullable(housekeeper.failure())
        .or(() -> Optional.ofNullable(journal.failure()))
        .map(IOException::toString);
  }

  private void reportFault() {
    if (housekeeper.isClosed()) {
      return;
    }
    Optional<String> fault = fault();
    if (failing.getAndSet(fault.isPresent()) != fault.isPresent()) {
      storage
          .events()
          .raise(
              fault.isPresent() ? Events.Severity.ERROR : Events.Severity.INFO,
              fault.isPresent() ? "disk-failing" : "disk-recovered",
              profile.id(),
              fault
                  .map(cause -> "cannot write to the disk; live samples wait in memory: " + cause)
                  .orElse("the disk can be written again"));
    }
  }

  /**
   * Writes cycles that are over to their files, spills when memory is short, and mends the journal.
   */
  public void checkpointIfDue(long now) {
    housekeeper.checkpointIfDue(now);
    reportFault();
  }

  /**
   * Merges what checkpoints have spilled. It may take long, so call it from a thread of its own.
   */
  public void mergeIfDue(long now) {
    housekeeper.mergePartsIfDue(now);
    reportFault();
    if (fault().isEmpty()) {
      housekeeper.indexFolders();
    }
  }

  /** Writes the cycles that are over to their files now, if that is quick. */
  public void fileIfQuick(long now) {
    if (heapBytes() < FILE_AT_ONCE_BYTES) {
      housekeeper.tryCheckpoint(cycle -> cycle.isOver(now), now);
    }
  }

  /** Writes every cycle that is over to its file, however long that takes. */
  public void fileAll(long now) throws IOException {
    housekeeper.fileAll(cycle -> cycle.isOver(now));
  }

  /** Deletes for good the cycles that lie within the span. */
  public void erase(Span span) {
    whileIdle(() -> new Eraser(shelf, cycles, housekeeper, this).erase(span));
  }

  /** As {@link #erase(Span)}, and the figures of those cycles go too. */
  public void clear(Span span) {
    erase(span);
    synchronized (this) {
      if (touched != null) {
        touched.passAll(span);
        note(old -> old.unsettled(old.unsettled().and(span)));
      }
    }
  }

  /** Deletes the variable's history for good. It closes the open cycle. */
  public void erase(String variable) {
    whileIdle(() -> new Eraser(shelf, cycles, housekeeper, this).erase(variable, profile));
  }

  private void whileIdle(Housekeeper.Work work) {
    try {
      housekeeper.whileIdle(housekeeper.isClosed() ? () -> {} : work);
    } catch (IOException e) {
      throw cannotStore(e);
    }
  }

  @Override
  public List<Lot> lots(Span range) {
    return cycles.lots().overlapping(range);
  }

  /** For a writer that can wait: writes memory out if it is short. */
  public void makeRoom() {
    if (storage.isTight(heapBytes())) {
      housekeeper.tryCheckpoint(cycle -> false, Times.BEGIN);
    }
  }

  @Override
  public synchronized @Nullable Span firstCycle(Span range) {
    return range.isEmpty()
        ? null
        : cycles.within(range).findFirst().map(cycle -> cycle.span).orElse(null);
  }

  @Override
  public synchronized @Nullable Span lastCycle(Span range) {
    Cycle last = cycles.lastWithin(range);
    return last == null ? null : last.span;
  }

  @Override
  public boolean visit(Span range, @Nullable Collection<String> names, Visitor visitor)
      throws IOException {
    for (Span rest = range; !rest.isEmpty(); ) {
      CycleView first;
      synchronized (this) {
        List<Cycle> next = cycles.within(rest).limit(2).toList();
        if (next.isEmpty()) {
          break;
        }
        first = view(next.get(0), next.get(0).files(), names);
        // Going on into a cycle that begins meanwhile would skip what this one gets last.
        rest = new Span(next.size() == 1 ? range.end() : first.span().end(), range.end());
      }
      try (CycleView view = first) {
        if (!visitor.visit(view)) {
          return false;
        }
      }
    }
    return true;
  }

  private CycleView view(Cycle cycle, List<StoredFile> files, @Nullable Collection<String> names)
      throws IOException {
    return new CycleView(
        cycle.span,
        shelf,
        files,
        cycle.memory().stream().map(memory -> memory.snapshot(names)).toList(),
        true);
  }

  @Override
  public synchronized List<CycleInfo> cycles(Span range, int limit, long now) {
    long unfiled = Math.max(1, samplesInMemory());
    return cycles
        .within(range)
        .limit(limit)
        .map(
            cycle ->
                new CycleInfo(
                    cycle.span,
                    !cycle.isOver(now),
                    cycle.samplesInFiles() + cycle.samplesInMemory(),
                    cycle.files().stream().mapToLong(StoredFile::bytes).sum()
                        + journal.length() * cycle.samplesInMemory() / unfiled,
                    cycle.file == null ? null : cycle.file.path(),
                    cycle.file == null ? "journal" : "file"))
        .toList();
  }

  public synchronized Usage usage() {
    return cycles.usage(journal.length());
  }

  /** The store as it is now, to be copied while recording goes on. */
  public StoreCopy copy() throws IOException {
    StoreCopy copy = new StoreCopy(shelf);
    try {
      housekeeper.whileIdle(
          () -> {
            // Afterwards the journal holds nothing that a file holds too, whichever version of it
            // is copied.
            housekeeper.checkpoint(cycle -> false);
            synchronized (this) {
              copy.capture(cycles);
            }
          });
      return copy;
    } catch (IOException e) {
      copy.close();
      throw e;
    }
  }

  @Override
  public List<Damage> damage(Span range) {
    return shelf.damage().within(range);
  }

  @Override
  public void close() throws IOException {
    flush();
    housekeeper.close(
        () -> {
          synchronized (this) {
            cycles.useHeap(-cycles.heapBytes());
            storage.countStores(-1);
            journal.close();
          }
        });
  }
}
