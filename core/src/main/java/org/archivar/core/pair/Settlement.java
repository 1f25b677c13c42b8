package org.archivar.core.pair;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Recording;
import org.archivar.core.recording.Recorder;
import org.archivar.core.store.ArchiveStore;

/**
 * Brings one archive in line with what both nodes are known to have watched. Not for several
 * threads.
 */
final class Settlement {
  private static final long LONGEST_WINDOW = 300_000;

  private final Recorder recorder;
  private final ArchiveStore reserve;
  private final NodeIdentity seat;
  private final Logbook logbook;
  private final PairedLots lots;
  private final Reconciler reconciler;

  Settlement(
      Recorder recorder,
      ArchiveStore reserve,
      NodeIdentity seat,
      Logbook logbook,
      PairedLots lots,
      Reconciler reconciler) {
    this.recorder = recorder;
    this.reserve = reserve;
    this.seat = seat;
    this.logbook = logbook;
    this.lots = lots;
    this.reconciler = reconciler;
  }

  /**
   * Compares the reserve with the archive up to the time, and then lets it go.
   *
   * @param least the shortest window that is worth it, if more is to come
   */
  void settle(long until, long least, long lag, BooleanSupplier hasTime) throws IOException {
    for (Span span : logbook.page().watched().all()) {
      for (Span window : windows(span.within(new Span(Times.BEGIN, until)))) {
        if (!hasTime.getAsBoolean()
            || (window.end() < span.end() && window.end() - window.start() < least)) {
          return;
        }
        Coverage coverage = logbook.page().coverage();
        Spans uncovered = Spans.of(window).without(coverage.all());
        reconciler.settle(
            scene(window, coverage, Spans.of(window), lag),
            () -> {
              logbook.willAdd(window);
              logbook.save();
            });
        lots.fill(window, uncovered);
        logbook.settled(window, uncovered);
      }
    }
  }

  /** Only what a saved logbook no longer needs. */
  void trimReserve(Logbook.Page saved, long lag) {
    long needed =
        saved.role().isActive() && saved.watched().isEmpty()
            ? saved.since()
            : Math.min(saved.since(), saved.watched().start()) - lag;
    Span first = reserve.firstCycle(Span.ALL);
    if (first != null && first.end() <= needed) {
      reserve.erase(new Span(Times.BEGIN, needed));
    }
  }

  /** Lets this node's samples yield where the partner's have turned up. */
  void contest(long lag, BooleanSupplier hasTime) throws IOException {
    for (Span span : logbook.page().contested().all()) {
      for (Span part : windows(span)) {
        if (!hasTime.getAsBoolean()) {
          return;
        }
        // First, since more may come meanwhile.
        logbook.decided(part);
        try {
          Coverage coverage = logbook.page().coverage();
          reconciler.contest(
              scene(
                  new Span(part.start() - lag, part.end() + Precedence.ECHO),
                  coverage,
                  coverage.of(seat).filled(),
                  lag));
        } catch (IOException | RuntimeException e) {
          logbook.expect(part);
          throw e;
        }
      }
    }
  }

  /**
   * Marks the times that neither node has watched.
   *
   * @param pending what the partner may still fill
   * @param runSince of the run that a hole is in, by its start; the end of time if there is none
   */
  void bridge(Spans pending, LongUnaryOperator runSince) throws IOException {
    Logbook.Page page = logbook.page();
    Spans known = page.coverage().all().and(page.watched()).and(pending);
    for (Span hole : Spans.of(known.hull()).without(known).all()) {
      if (!page.bridged().contains(hole.start()) && hole.start() < page.since()) {
        long since = runSince.applyAsLong(hole.start());
        if (since <= hole.start()
            && !(recorder.archive().recording() instanceof Recording.Aggregation)) {
          Bridge.build(recorder.archive(), recorder.store(), since, hole);
        }
        logbook.bridged(spans -> spans.and(hole));
      }
    }
  }

  /** Takes the marks and substitutes back where a node turns out to have been watching. */
  void withdraw() throws IOException {
    Logbook.Page page = logbook.page();
    for (Span covered : page.bridged().within(page.coverage().all()).all()) {
      for (Span window : windows(covered)) {
        Bridge.withdraw(recorder.store(), window);
      }

      // What is left of the hole begins later, and needs a marker of its own.
      logbook.bridged(spans -> spans.without(new Span(covered.start(), covered.end() + 1)));
    }
  }

  /** Forgets what both nodes know and have dealt with. */
  void forget(PairMessage.Report theirs, long lag) {
    Logbook.Page page = logbook.page();
    logbook.forgetBefore(
        LongStream.of(
                    page.since(),
                    theirs.frontier(),
                    page.watched().start(),
                    page.contested().start(),
                    theirs.watched().start(),
                    page.coverage()
                        .all()
                        .without(theirs.coverage().all())
                        .within(new Span(theirs.coverage().all().start(), Times.END))
                        .start(),
                    unbridged(page, theirs).start())
                .min()
                .orElseThrow()
            - 2 * lag);
  }

  /** The holes that the active node has yet to mark. */
  private Spans unbridged(Logbook.Page page, PairMessage.Report theirs) {
    Spans covered = page.coverage().all();
    return theirs.role().isActive()
        ? Spans.NONE
        : Spans.of(covered.hull()).without(covered).without(page.bridged());
  }

  private Precedence.Scene scene(Span window, Coverage coverage, Spans present, long lag) {
    return new Precedence.Scene(
        recorder.archive(),
        seat,
        window,
        coverage.lostBy(seat),
        coverage.of(seat.other()).led(),
        present,
        lag);
  }

  private static List<Span> windows(Span span) {
    return LongStream.iterate(
            span.start(), start -> start < span.end(), start -> start + LONGEST_WINDOW)
        .mapToObj(start -> span.within(new Span(start, start + LONGEST_WINDOW)))
        .toList();
  }
}
