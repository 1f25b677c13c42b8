package org.archivar.core.pair;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.Times;
import org.archivar.core.recording.Recorder;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.ArchiveStore;

/**
 * Makes one sequence of lots out of what both nodes see. A lot that a variable begins gets an id
 * that follows from the lot before it, so both nodes give it the same id. No method uses the disk.
 */
final class PairedLots {
  private static final Span RUNNING = new Span(Times.END - 1, Times.END);

  private final String archive;
  private final ArchiveStore archiveStore;
  private final ArchiveStore reserve;

  /** Covers the starts of the lots that have not been checked for duplicates. */
  private final AtomicReference<Span> unchecked = new AtomicReference<>(Span.NONE);

  PairedLots(String archive, ArchiveStore archiveStore, ArchiveStore reserve) {
    this.archive = archive;
    this.archiveStore = archiveStore;
    this.reserve = reserve;
  }

  /** Gives the lot its id. {@code current} is the store that the recorder writes to. */
  Lot withLotId(Lot begun, ArchiveStore current) {
    long start = begun.span().start();
    Lot before =
        Stream.of(current, archiveStore)
            .map(store -> store.lots().lastBefore(start))
            .filter(Objects::nonNull)
            // The partner's record of this very lot may have come first.
            .filter(lot -> !lot.isRunning() || isIn(current, lot))
            .max(Comparator.comparingLong(lot -> lot.span().start()))
            .orElse(null);
    String parent = before == null ? archive + " " + start / Times.DAY : before.id();
    String id = parent + " " + begun.name();
    Lot taken;
    do {
      id = UUID.nameUUIDFromBytes(id.getBytes(UTF_8)).toString();
      taken = archiveStore.lots().withId(id);
    } while (taken != null && !taken.isRunning());
    return begun.withId(id).after(current.lots().withId(id));
  }

  private static boolean isIn(ArchiveStore store, Lot lot) {
    Lot known = store.lots().withId(lot.id());
    return known != null && !known.isWithdrawn();
  }

  /** Has a recorder that writes to the reserve go on with the archive's running lot. */
  void adoptRunning(Recorder recorder) {
    Lot running = archiveStore.lots().running();
    if (running != null && recorder.isRunning() && !isIn(reserve, running)) {
      withdrawRunningInReserve();
      recorder.adoptLot(running.after(reserve.lots().withId(running.id())));
    }
  }

  /**
   * Withdraws the reserve's running lot. It was only a guess, or has ended at a time that this node
   * does not know.
   */
  void withdrawRunningInReserve() {
    Lot own = reserve.lots().running();
    if (own != null) {
      reserve.lots().record(own.span().start(), own.withdrawn());
    }
  }

  /**
   * Copies from the reserve the lots that began, changed or ended in times that no node has
   * covered.
   */
  void fill(Span window, Spans uncovered) {
    if (uncovered.isEmpty()) {
      return;
    }
    Lot last = archiveStore.lots().lastBefore(uncovered.hull().start());
    for (Lot lot : reserve.reader().lots(new Span(window.start(), uncovered.hull().end()))) {
      Lot known = archiveStore.lots().withId(lot.id());
      boolean counts =
          known == null
              ? uncovered.contains(lot.span().start())
                  || last == null
                  || lot.span().start() > last.span().start()
              : known.isRunning()
                  ? !lot.isRunning() || lot.revision() > known.revision()
                  : uncovered.contains(lot.span().end() - 1);
      if (counts && !lot.isWithdrawn()) {
        archiveStore.lots().join(lot);
        checkForDuplicate(lot);
      }
    }
  }

  /** The lot has come from the partner or the reserve, and may duplicate another one. */
  void checkForDuplicate(Lot lot) {
    unchecked.accumulateAndGet(new Span(lot.span().start(), lot.span().start() + 1), Span::and);
  }

  /**
   * A node that has missed a lot gives the following lots ids of its own. Of two lots that overlap
   * and have the same name, the earlier one stays.
   */
  private void withdrawDuplicates() {
    Span starts = unchecked.getAndSet(Span.NONE);
    Map<String, Lot> lastByName = new HashMap<>();
    for (Lot lot :
        starts.isEmpty()
            ? List.<Lot>of()
            : archiveStore.reader().lots(new Span(starts.start(), Times.END))) {
      Lot first = lot.isOfPlant() && !lot.namedByClient() ? lastByName.put(lot.name(), lot) : null;
      if (first != null && first.span().overlaps(lot.span())) {
        Lot kept = first.with(lot.attributes());
        kept = kept.isRunning() && !lot.isRunning() ? kept.endedAt(lot.span().end()) : kept;
        archiveStore.lots().join(lot.withdrawn());
        archiveStore.lots().join(kept);
        lastByName.put(lot.name(), kept);
      }
    }
  }

  /** Ends the lots that a node has left running although the plant has finished them. */
  void repair(boolean archiveRuns, long now) {
    withdrawDuplicates();
    Lot current = archiveRuns ? archiveStore.lots().running() : null;
    for (Lot lot : archiveStore.reader().lots(RUNNING)) {
      if (current == null || !lot.id().equals(current.id())) {
        archiveStore
            .lots()
            .join(
                lot.endedAt(
                    archiveStore.reader().lots(new Span(lot.span().start(), now)).stream()
                        .filter(Lot::isOfPlant)
                        .mapToLong(next -> next.span().start())
                        .filter(start -> start > lot.span().start())
                        .min()
                        .orElse(now)));
      }
    }
  }
}
