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
 * Makes one row of lots out of what both nodes see. A lot that a variable begins gets its id from
 * the one before it, so the nodes' records of it are records of the same lot.
 */
final class PairedLots {
  private static final Span RUNNING = new Span(Times.END - 1, Times.END);

  private final String archive;
  private final ArchiveStore record;
  private final ArchiveStore reserve;

  private final AtomicReference<Span> unchecked = new AtomicReference<>(Span.NONE);

  PairedLots(String archive, ArchiveStore record, ArchiveStore reserve) {
    this.archive = archive;
    this.record = record;
    this.reserve = reserve;
  }

  Lot identified(Lot begun, ArchiveStore current) {
    long start = begun.span().start();
    Lot before =
        Stream.of(current, record)
            .map(store -> store.lotBook().lastBefore(start))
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
      taken = record.lotBook().withId(id);
    } while (taken != null && !taken.isRunning());
    return begun.withId(id).after(current.lotBook().withId(id));
  }

  private static boolean isIn(ArchiveStore store, Lot lot) {
    Lot known = store.lotBook().withId(lot.id());
    return known != null && !known.isWithdrawn();
  }

  /** Has a recorder that is on its reserve go on with the archive's running lot. */
  void follow(Recorder recorder) {
    Lot running = record.lotBook().running();
    if (running != null && recorder.isRunning() && !isIn(reserve, running)) {
      disownRunning();
      recorder.adopt(running.after(reserve.lotBook().withId(running.id())));
    }
  }

  /**
   * The reserve's running lot was only a guess, or has ended at a time that this node does not
   * know.
   */
  void disownRunning() {
    Lot own = reserve.lotBook().running();
    if (own != null) {
      reserve.lotBook().note(own.span().start(), own.withdrawn());
    }
  }

  /** Notes in the archive the lots that began, changed or ended in times that nobody covers. */
  void fill(Span window, Spans uncovered) {
    if (uncovered.isEmpty()) {
      return;
    }
    Lot last = record.lotBook().lastBefore(uncovered.hull().start());
    for (Lot lot : reserve.lots(new Span(window.start(), uncovered.hull().end()))) {
      Lot known = record.lotBook().withId(lot.id());
      boolean counts =
          known == null
              ? uncovered.contains(lot.span().start())
                  || last == null
                  || lot.span().start() > last.span().start()
              : known.isRunning()
                  ? !lot.isRunning() || lot.revision() > known.revision()
                  : uncovered.contains(lot.span().end() - 1);
      if (counts && !lot.isWithdrawn()) {
        record.union().note(lot);
        check(lot);
      }
    }
  }

  /** The lot has come from the partner or the reserve, and is to be checked for a double. */
  void check(Lot lot) {
    unchecked.accumulateAndGet(new Span(lot.span().start(), lot.span().start() + 1), Span::and);
  }

  /**
   * A node that has missed a lot gives the following ones ids of its own. Of two that overlap and
   * have one name, the earlier stays.
   */
  private void withdrawDoubles() {
    Span starts = unchecked.getAndSet(Span.NONE);
    Map<String, Lot> lastByName = new HashMap<>();
    for (Lot lot :
        starts.isEmpty() ? List.<Lot>of() : record.lots(new Span(starts.start(), Times.END))) {
      Lot first = lot.isOfPlant() && !lot.namedByClient() ? lastByName.put(lot.name(), lot) : null;
      if (first != null && first.span().overlaps(lot.span())) {
        Lot kept = first.with(lot.attributes());
        kept = kept.isRunning() && !lot.isRunning() ? kept.endedAt(lot.span().end()) : kept;
        record.union().note(lot.withdrawn());
        record.union().note(kept);
        lastByName.put(lot.name(), kept);
      }
    }
  }

  /** Ends the lots that a node has left running and that the plant has moved on from. */
  void repair(boolean archiveRuns, long now) {
    withdrawDoubles();
    Lot current = archiveRuns ? record.lotBook().running() : null;
    for (Lot lot : record.lots(RUNNING)) {
      if (current == null || !lot.id().equals(current.id())) {
        record
            .union()
            .note(
                lot.endedAt(
                    record.lots(new Span(lot.span().start(), now)).stream()
                        .filter(Lot::isOfPlant)
                        .mapToLong(next -> next.span().start())
                        .filter(start -> start > lot.span().start())
                        .min()
                        .orElse(now)));
      }
    }
  }
}
