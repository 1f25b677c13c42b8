package org.archivar.core.store;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.SampleBatch;

/**
 * The writes to a store that must first read it, and may take long: pushes, late samples and
 * revisions. They go one at a time, and recording waits only for their last step.
 */
public final class Pushes {
  /** Each such pair takes memory, however few samples it gets. */
  private static final int MAX_COLUMNS_PER_PUSH = 200_000;

  private final ArchiveStore store;
  private final Storage storage;
  private final Cycles cycles;
  private final Journal journal;
  private final Housekeeper housekeeper;
  private final NewestTimes newest;
  private final Object pushing;
  private volatile Map<String, List<String>> formerNames = Map.of();

  Pushes(
      ArchiveStore store,
      Storage storage,
      Cycles cycles,
      Journal journal,
      Housekeeper housekeeper,
      NewestTimes newest,
      Object pushing) {
    this.store = store;
    this.storage = storage;
    this.cycles = cycles;
    this.journal = journal;
    this.housekeeper = housekeeper;
    this.newest = newest;
    this.pushing = pushing;
  }

  /** By variable, the names under which a pushed sample may be stored already. */
  public void alias(Map<String, List<String>> namesBefore) {
    formerNames = namesBefore;
  }

  /** Returns how many were new. */
  int appendNew(SampleBatch batch) throws IOException {
    synchronized (pushing) {
      if (storage.isTight(store.heapBytes())) {
        housekeeper.checkpoint(cycle -> false);
      }
      if (store.ledger().expired() > Times.BEGIN) {
        IntStream.range(0, batch.size())
            .forEach(row -> store.requireKept(batch.samples().time(row)));
      }
      store.expiry().recall(batch);
      SampleBatch fresh = admit(batch).removeFrom(store::viewAround);
      synchronized (store) {
        store.append(fresh, journal.progress());
      }
      return fresh.size();
    }
  }

  /**
   * The samples that a push would not count as duplicates, for a recorder to store. It may take
   * long.
   */
  public SampleBatch withoutDuplicates(SampleBatch batch) {
    synchronized (pushing) {
      store.expiry().recall(batch);
      try {
        return admit(batch).removeFrom(store::viewAround);
      } catch (IOException e) {
        throw store.cannotStore(e);
      }
    }
  }

  private Duplicates admit(SampleBatch batch) throws IOException {
    synchronized (store) {
      IOException failure = journal.failure();
      if (failure != null) {
        throw failure;
      }
      if (batch.size() > MAX_COLUMNS_PER_PUSH
          && cycles.spreadsOverMoreColumnsThan(MAX_COLUMNS_PER_PUSH, batch)) {
        throw new Refusal(
            Refusal.Reason.TOO_LARGE,
            "one push may touch at most "
                + MAX_COLUMNS_PER_PUSH
                + " pairs of a variable and a cycle; send a shorter time at once");
      }
      return new Duplicates(batch, newest.pass(batch, formerNames.keySet()), formerNames);
    }
  }

  /**
   * Stores what {@link ArchiveStore#record} has returned, with the offloaded cycles fetched back.
   * It may take long, and stores nothing if it is refused. Returns those whose time has expired.
   */
  public SampleBatch recordLate(SampleBatch batch) {
    synchronized (pushing) {
      if (housekeeper.isClosed() || !store.hasRoom()) {
        throw new Refusal(
            Refusal.Reason.STORAGE, "the archive is closed or cannot write to its disk");
      }
      store.expiry().recall(batch);
      synchronized (store) {
        return store.record(batch, journal.progress());
      }
    }
  }

  /** Makes a revision. */
  @FunctionalInterface
  public interface Reviser {
    void fill(Revision revision) throws IOException;
  }

  /**
   * No push and no other revision comes between what it reads and what it stores. It is durable
   * after {@link ArchiveStore#sync}.
   */
  public void revise(Reviser reviser) throws IOException {
    synchronized (pushing) {
      store.requireWritable();
      Revision revision = new Revision(store);
      reviser.fill(revision);
      store.expiry().recall(revision.batch());
      synchronized (store) {
        // An interval's figure may be stamped in time that has expired.
        SampleBatch kept =
            ArchiveStore.rowsOf(revision.batch(), time -> time >= store.ledger().expired());
        if (kept.size() > 0) {
          newest.passRevision(kept);
          store.append(kept, journal.progress());
        }
      }
    }
  }
}
