package org.archivar.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.archivar.core.HangingDisk;
import org.archivar.core.HangingDisk.Operation;
import org.archivar.core.MemoryDisk;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Value;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.core.store.journal.Progress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recording never waits for a thread that uses the disk. The threads here are real. */
class SlowDiskTest {
  private static final Series LIVE = new Series("live", DataType.LINT, "");

  /** Far from the times of the rig. */
  private static final long LIVE_START = 1_900_000_020_000L;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final MemoryDisk memory = new MemoryDisk();
  private final HangingDisk disk = new HangingDisk(memory);
  private final AtomicInteger recorded = new AtomicInteger();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  private StoreRig open(long seed, long budget) throws IOException {
    StoreRig rig = new StoreRig(memory, seed, budget);
    rig.system = any -> disk;
    return rig.open();
  }

  /** Fails if the work is blocked. */
  private static <T> T await(Future<T> work) {
    try {
      return work.get(HangingDisk.PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError("the other thread did not finish", e);
    }
  }

  private void onAnotherThread(Runnable work) {
    await(threads.submit(work));
  }

  /** Records the next values of a counter, one for each millisecond. */
  private void record(ArchiveStore store, int samples) {
    SampleBatch batch = new SampleBatch(samples);
    int key = store.appender().number(LIVE);
    for (int left = samples; left > 0; left--) {
      int count = recorded.getAndIncrement();
      batch.add(key, new Sample(LIVE_START + count, Value.of(count), 0));
    }
    assertThat(store.appender().record(batch, Progress.NONE).size()).isZero();
  }

  /** Checks that the counter is stored from its start without a hole, and returns its length. */
  private static int storedCount(ArchiveStore store) throws IOException {
    AtomicInteger next = new AtomicInteger();
    store
        .reader()
        .visit(
            new Span(LIVE_START, Times.END),
            List.of(LIVE.variable()),
            view -> {
              view.readAll(
                  LIVE,
                  view.span(),
                  samples -> {
                    for (int row = 0; row < samples.size(); row++) {
                      if (samples.bits(row) != next.getAndIncrement()) {
                        throw new AssertionError("sample " + (next.get() - 1) + " is wrong");
                      }
                    }
                  });
              return true;
            });
    return next.get();
  }

  private static int countAfterRestart(MemoryDisk left) throws IOException {
    return storedCount(new StoreRig(left, 0, 1 << 30).open().store);
  }

  /** Makes each call that the package allows under the lock of a recorder. */
  private void callAllThatRecordingMay(ArchiveStore store, Tier offload) {
    LiveAppender appender = store.appender();
    record(store, 1);
    long now = LIVE_START + recorded.get();
    appender.follow(StoreRig.PROFILE);
    appender.label(now, Map.of("live", "1"));
    Lot lot = new Lot("lot", recorded.get(), "lot", true, new Span(LIVE_START, now), Map.of());
    assertThat(store.lots().record(LIVE_START, lot)).isTrue();
    store.lots().join(lot);
    if (recorded.get() % 200 == 0) {
      appender.closeCycleAt(now);
    }
    store.updateWatermarks(watermarks -> watermarks.written(now, 0));
    store.changes().addReceiver("partner");
    store.changes().drain("partner");
    store.changes().acknowledge("partner");
    store.pushes().setFormerNames(Map.of());
    store.pushes().requireKept(now);
    store.expiry().offloadTo(offload);

    // These read only. What matters is that they return.
    appender.hasRoom();
    appender.progress();
    appender.samplesInMemory();
    store.lots().running();
    store.fault();
    store.reader().hasSampleAtWithoutReading(LIVE, LIVE_START);
    assertThat(store.changes().heldFrom()).isEqualTo(Times.END);
    assertThat(store.lots().withId("lot")).isEqualTo(lot);
    assertThat(store.reader().lots(lot.span())).contains(lot);
    assertThat(store.reader().firstCycle(Span.ALL)).isNotNull();
    assertThat(store.reader().lastCycle(Span.ALL).contains(now - 1)).isTrue();
    assertThat(store.reader().cycles(Span.ALL, 1, now)).hasSize(1);
    assertThat(store.reader().usage().samples()).isGreaterThanOrEqualTo(recorded.get());
    assertThat(store.reader().damage(Span.ALL)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 1 << 20})
  void recordingGoesOnWhileAnyOperationOfTheDiskHangs(long budget) throws IOException {
    StoreRig rig = open(7, budget);
    ArchiveStore store = rig.store;
    MemoryTier database = new MemoryTier();
    Thread main = Thread.currentThread();
    Set<Operation> hung = EnumSet.noneOf(Operation.class);
    Set<Thread> deferring = ConcurrentHashMap.newKeySet();
    store.expiry().offloadTo(database);
    disk.beforeEachOperation(
        (operation, path) -> {
          assertThat(deferring).as("%s %s", operation, path).doesNotContain(Thread.currentThread());
          if (Thread.currentThread().equals(main)) {
            hung.add(operation);
            onAnotherThread(
                () -> {
                  try (JournalWrites.Deferral deferral = rig.storage.deferJournalWrites()) {
                    deferring.add(Thread.currentThread());
                    callAllThatRecordingMay(store, database);
                    deferring.remove(Thread.currentThread());
                  }
                });
          }
        });

    long start = rig.now;
    for (int step = 0; step < 25; step++) {
      rig.step();
    }
    assertThat(rig.read(Span.ALL)).isEqualTo(StoreRig.sorted(rig.model));
    try (StoreCopy copy = store.maintenance().copy()) {
      copy.writeTo((name, file, length) -> file.read(0, (int) length));
    }
    database.takeFrom(store, rig.now + Times.DAY);
    store.expiry().recall(new Span(start - Times.DAY, rig.now + Times.DAY));
    assertThat(rig.read(Span.ALL)).isEqualTo(StoreRig.sorted(rig.model));
    store.maintenance().reindex(memory.files(".arc").get(0).getParent());
    store.maintenance().erase("a");
    store.maintenance().clear(new Span(Times.BEGIN, LIVE_START));
    assertThat(rig.read(Span.ALL)).isEmpty();
    int beforeClose = recorded.get();
    store.close();

    assertThat(hung).containsExactlyInAnyOrder(Operation.values());
    assertThat(beforeClose).isGreaterThan(100);
    assertThat(countAfterRestart(memory.afterPowerCut(null))).isGreaterThanOrEqualTo(beforeClose);
  }

  @Test
  void hangingWriteHoldsUpOneThreadWhichThenWritesForTheOthers() throws IOException {
    ArchiveStore store = open(0, 1 << 20).store;
    Future<?> first;
    try (HangingDisk.Hang hang = disk.hang(Operation.WRITE)) {
      first = threads.submit(() -> record(store, 1));
      hang.awaitEntered();
      onAnotherThread(() -> IntStream.range(0, 100).forEach(each -> record(store, 1)));
      assertThat(storedCount(store)).isEqualTo(101);
    }
    await(first);
    assertThat(countAfterRestart(memory)).as("after a kill").isEqualTo(101);
  }

  @Test
  void samplesRecordedDuringAHangingSyncSurviveAKill() throws IOException {
    ArchiveStore store = open(0, 1 << 20).store;
    record(store, 1);
    try (HangingDisk.Hang hang = disk.hang(Operation.SYNC)) {
      Future<?> sync = threads.submit(store::sync);
      hang.awaitEntered();
      onAnotherThread(() -> record(store, 5));
      assertThat(countAfterRestart(memory.afterKill())).isEqualTo(6);
      assertThat(sync).isNotDone();
    }
  }

  @Test
  void syncCoversTheSamplesThatWaitedBehindAHangingWrite() throws IOException {
    ArchiveStore store = open(0, 1 << 20).store;
    Future<MemoryDisk> afterSync;
    try (HangingDisk.Hang hang = disk.hang(Operation.WRITE)) {
      threads.execute(() -> record(store, 1));
      hang.awaitEntered();
      onAnotherThread(() -> record(store, 9));
      afterSync =
          threads.submit(
              () -> {
                store.sync();
                return memory.afterPowerCut(null);
              });
    }
    assertThat(countAfterRestart(await(afterSync))).isEqualTo(10);
  }

  @Test
  void deferredRecordsAreWrittenWhenTheOutermostDeferralEnds() throws IOException {
    StoreRig rig = open(0, 1 << 20);
    int before = memory.operations();
    try (JournalWrites.Deferral outer = rig.storage.deferJournalWrites()) {
      try (JournalWrites.Deferral inner = rig.storage.deferJournalWrites()) {
        record(rig.store, 2);
      }
      record(rig.store, 1);
      assertThat(memory.operations()).isEqualTo(before);
    }
    assertThat(countAfterRestart(memory.afterKill())).isEqualTo(3);
    record(rig.store, 1);
    assertThat(countAfterRestart(memory.afterKill())).isEqualTo(4);
  }

  @Test
  void interruptedThreadWritesTheJournalAndStaysInterrupted(@TempDir Path home) throws IOException {
    Storage storage = new Storage(new LocalDisk(), (severity, kind, source, text) -> {}, 1 << 20);
    try (ArchiveStore store = new ArchiveStore(storage, home, StoreRig.PROFILE)) {
      onAnotherThread(
          () -> {
            Thread.currentThread().interrupt();
            record(store, 1);
            assertThat(Thread.interrupted()).isTrue();
          });
      assertThat(store.fault()).isEmpty();
    }
  }

  @Test
  void recordsBehindAHangingWriteCountAgainstTheMemoryUntilTheyAreWritten() throws IOException {
    ArchiveStore store = open(0, 1 << 20).store;
    // These records bring no samples, so only the journal's buffers can fill the memory.
    Progress large = Progress.NONE.unanswered("trigger".repeat(10_000), 1L);
    Future<?> first;
    try (HangingDisk.Hang hang = disk.hang(Operation.WRITE)) {
      first = threads.submit(() -> record(store, 1));
      hang.awaitEntered();
      onAnotherThread(
          () -> {
            for (int left = 70; left > 0; left--) {
              store.appender().record(new SampleBatch(0), large);
              record(store, 1);
            }
          });
      assertThat(store.appender().hasRoom()).isFalse();
    }
    await(first);
    assertThat(store.appender().hasRoom()).isTrue();
    assertThat(countAfterRestart(memory)).isEqualTo(71);
  }

  @Test
  void viewKeepsItsVersionOfAFileThatIsReplacedAndThenDeleted() throws IOException {
    ArchiveStore store = open(0, 1 << 20).store;
    record(store, 3);
    store.maintenance().fileAll(Times.END);
    try (CycleView first = store.reader().viewAround(LIVE_START, null)) {
      record(store, 2);
      store.maintenance().fileAll(Times.END);
      try (CycleView second = store.reader().viewAround(LIVE_START, null)) {
        store.maintenance().erase(Span.ALL);
        assertThat(first.read(LIVE, first.span(), 99).samples().size()).isEqualTo(3);
        assertThat(second.read(LIVE, second.span(), 99).samples().size()).isEqualTo(5);
      }
    }
    assertThat(store.reader().damage(Span.ALL)).isEmpty();
  }

  @Test
  void readersSeeEverySampleOnceWhileFilesAreRewrittenAndTheJournalIsSynced() throws IOException {
    ArchiveStore store = open(0, 1 << 20).store;
    Future<?> rewriting =
        threads.submit(
            () -> {
              for (int left = 60; left > 0; left--) {
                store.maintenance().fileAll(left % 3 == 0 ? Times.END : Times.BEGIN);
              }
              return null;
            });
    Future<?> reading =
        threads.submit(
            () -> {
              for (int seen = 0; !rewriting.isDone(); store.sync()) {
                int now = storedCount(store);
                assertThat(now).isGreaterThanOrEqualTo(seen);
                seen = now;
              }
              return null;
            });
    do {
      record(store, 1);
    } while (!rewriting.isDone() && recorded.get() < 50_000);
    await(rewriting);
    await(reading);
    store.sync();
    assertThat(store.reader().damage(Span.ALL)).isEmpty();
    assertThat(countAfterRestart(memory.afterPowerCut(null))).isEqualTo(recorded.get());
  }
}
