package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.journal.Watermarks;
import org.jspecify.annotations.Nullable;

/**
 * Lets an archive's old cycles go, and fetches an offloaded one back when it is to change. The
 * ledger says first that a time is no longer here, so no sample can begin a cycle anew that lies
 * elsewhere or is gone.
 */
public final class Expiry {
  private final ArchiveStore store;
  private final Shelf shelf;
  private final Cycles cycles;
  private final Journal journal;
  private final Housekeeper housekeeper;
  private final Object pushing;
  private volatile @Nullable Tier offload;
  private List<ClosedCycle> filed = List.of();
  private long filedAt = -1;

  /** What is being deleted. */
  private volatile Span leaving = Span.NONE;

  Expiry(
      ArchiveStore store,
      Shelf shelf,
      Cycles cycles,
      Journal journal,
      Housekeeper housekeeper,
      Object pushing) {
    this.store = store;
    this.shelf = shelf;
    this.cycles = cycles;
    this.journal = journal;
    this.housekeeper = housekeeper;
    this.pushing = pushing;
  }

  /**
   * Names the tier that expired cycles stay readable in. Without one, those that were offloaded
   * count as gone.
   */
  public void offloadTo(@Nullable Tier tier) {
    synchronized (store) {
      offload = tier;
      cycles.forgetHoles();
    }
    if (tier == null) {
      store.note(ledger -> ledger.expired(ledger.offloaded()));
    }
  }

  /** This store with its offload. See {@link Tiers} for {@code away}. */
  public Tier history(@Nullable Consumer<String> away) {
    Tier far = offload;
    return far == null ? store : new Tiers(store, far, () -> store.ledger().offloaded(), away);
  }

  /** Oldest first. It is the same list until a file comes, changes or goes. */
  public synchronized List<ClosedCycle> filed() throws IOException {
    List<Map.Entry<Span, StoredFile>> files;
    long changes;
    synchronized (store) {
      if (filedAt == cycles.fileChanges()) {
        return filed;
      }
      changes = cycles.fileChanges();
      files =
          cycles
              .within(Span.ALL)
              .filter(cycle -> cycle.file != null)
              .map(cycle -> Map.entry(cycle.span, requireNonNull(cycle.file)))
              .toList();
    }
    List<ClosedCycle> all = new ArrayList<>();
    UnaryOperator<Path> relative = shelf.tree().relativizer();
    files.forEach(
        each ->
            all.add(
                new ClosedCycle(
                    each.getKey(),
                    each.getValue().path(),
                    relative.apply(each.getValue().path()),
                    each.getValue().bytes(),
                    each.getValue().header().samples(),
                    ClosedCycle.versionOf(each.getValue().header()))));
    filed = Collections.unmodifiableList(all);
    filedAt = changes;
    return filed;
  }

  /** Whether the file is all that there is of the cycle. */
  public boolean isWhole(ClosedCycle file) {
    synchronized (store) {
      Cycle cycle = cycles.holding(file.span().start());
      return cycle != null
          && cycle.isAllInFile()
          && cycle.file != null
          && ClosedCycle.versionOf(cycle.file.header()) == file.version();
    }
  }

  /**
   * Deletes the files, unless one has changed, a receiver still needs it, or a sample before the
   * horizon still lacks its figures.
   *
   * @param horizon from when on the history stays whole, if nothing is offloaded
   * @param audit runs before anything is deleted
   */
  public boolean expire(List<ClosedCycle> files, long horizon, Runnable audit) throws IOException {
    synchronized (pushing) {
      Span span = new Span(files.get(0).span().start(), files.get(files.size() - 1).span().end());
      synchronized (store) {
        Span unsettled = store.ledger().unsettled();
        if (!files.stream().allMatch(this::isWhole)
            || cycles.within(span).count() != files.size()
            || store.unsent().heldFrom() < span.end()
            || (!unsettled.isEmpty() && unsettled.start() < horizon)) {
          return false;
        }
        store.note(
            ledger -> offload == null ? ledger.expired(horizon) : ledger.offloaded(span.end()));
        cycles.forgetHoles();
        leaving = span;
      }
      try {
        store.sync();
        audit.run();
        store.erase(span);
        forget(files, span);
        return true;
      } finally {
        leaving = Span.NONE;
      }
    }
  }

  /**
   * If nothing else has changed, the list need not be made anew, which a backlog would ask for at
   * each cycle.
   */
  private synchronized void forget(List<ClosedCycle> oldest, Span span) {
    synchronized (store) {
      int count = oldest.size();
      if (filedAt + count == cycles.fileChanges()
          && cycles.within(span).findAny().isEmpty()
          && filed.size() >= count
          && filed.subList(0, count).equals(oldest)) {
        filed = filed.subList(count, filed.size());
        filedAt += count;
      }
    }
  }

  /** Whether this time has no cycle here, and none may begin. The caller holds the store's lock. */
  boolean isGone(long time) {
    Watermarks ledger = store.ledger();
    return time < ledger.expired()
        || (time < ledger.offloaded()
            && (leaving.contains(time)
                || (cycles.holding(time) == null && cycles.holeAt(time) == null)));
  }

  /** Makes sure that the offloaded cycles of these samples are here. */
  public void recall(SampleBatch batch) {
    synchronized (pushing) {
      for (int row = 0; row < batch.size() && !offloaded().isEmpty(); row++) {
        recallAt(batch.samples().time(row));
      }
    }
  }

  private Span offloaded() {
    Watermarks ledger = store.ledger();
    return new Span(ledger.expired(), ledger.offloaded());
  }

  /** A store recovers before it is told of its database. */
  private Tier far() throws IOException {
    Tier far = offload;
    if (far == null) {
      throw new IOException("the archive is still starting; try again");
    }
    return far;
  }

  private static Refusal refusal(IOException cause) {
    return new Refusal(
        cause instanceof TierUnreachable ? Refusal.Reason.UNREACHABLE : Refusal.Reason.STORAGE,
        "an offloaded cycle cannot be fetched to be changed: " + cause.getMessage());
  }

  /**
   * Fetches the time's cycle, or else finds the hole that a new one must keep to. The caller holds
   * the lock of pushes.
   */
  void recallAt(long time) {
    Span offloaded = offloaded();
    if (!offloaded.contains(time)) {
      return;
    }
    synchronized (store) {
      if (!isGone(time)) {
        return;
      }
    }
    try {
      Tier far = far();
      Span next = far.firstCycle(new Span(time, offloaded.end()));
      if (next != null && next.contains(time)) {
        fetch(far, next);
        return;
      }
      Span before = far.lastCycle(new Span(offloaded.start(), time));
      synchronized (store) {
        cycles.noteHole(
            new Span(
                before == null ? offloaded.start() : before.end(),
                next == null ? offloaded.end() : next.start()));
      }
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  /** Makes sure that the offloaded cycles of the range are here. */
  public void recall(Span range) {
    try {
      synchronized (pushing) {
        recallAll(range);
      }
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  private void recallAll(Span range) throws IOException {
    Span rest = range.within(offloaded());
    for (Span span; !rest.isEmpty(); rest = new Span(span.end(), rest.end())) {
      Tier far = far();
      Span here = store.firstCycle(new Span(rest.start(), rest.start() + 1));
      span = here != null ? here : far.firstCycle(rest);
      if (span == null) {
        return;
      }
      if (store.firstCycle(span) == null) {
        fetch(far, span);
      }
    }
  }

  private void fetch(Tier far, Span span) throws IOException {
    List<Lot> lots = far.lots(span);
    far.visit(
        span,
        null,
        view -> {
          housekeeper.whileIdle(
              () -> {
                lots.forEach(cycles.lots()::add);
                Merge.recalled(view, journal.segment()).run(shelf, store.profile(), cycles, store);
              });
          return true;
        });
  }

  /**
   * Reads the lots anew from the files of one folder, and writes its index. Lookups go on
   * meanwhile.
   */
  public void reindex(Path folder) throws IOException {
    housekeeper.whileIdle(
        () ->
            shelf.tree().reindex(folder).forEach(file -> file.lots().forEach(cycles.lots()::add)));
  }
}
