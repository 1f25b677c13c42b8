package org.archivar.core.pair;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.Times;
import org.archivar.core.recording.Recorder;
import org.archivar.core.store.ArchiveStore;

/**
 * Brings one archive in line with what both nodes are known to have watched. Not for several
 * threads.
 */
final class Reconciliation {
  private static final long LONGEST_WINDOW = 300_000;

  private final Recorder recorder;
  private final ArchiveStore reserve;
  private final NodeIdentity self;
  private final PairState state;
  private final PairedLots lots;
  private final WindowReconciler reconciler;

  Reconciliation(
      Recorder recorder,
      ArchiveStore reserve,
      NodeIdentity self,
      PairState state,
      PairedLots lots,
      WindowReconciler reconciler) {
    this.recorder = recorder;
    this.reserve = reserve;
    this.self = self;
    this.state = state;
    this.lots = lots;
    this.reconciler = reconciler;
  }

  /**
   * Compares the reserve with the archive up to the time, and adds what the archive lacks.
   *
   * @param least the shortest window that is worth comparing, if more is to come
   */
  void mergeReserve(long until, long least, long lag, BooleanSupplier hasTime) throws IOException {
    for (Span span : state.snapshot().watched().all()) {
      for (Span window : windows(span.within(new Span(Times.BEGIN, until)))) {
        if (!hasTime.getAsBoolean()
            || (window.end() < span.end() && window.end() - window.start() < least)) {
          return;
        }
        Coverage coverage = state.snapshot().coverage();
        Spans uncovered = Spans.of(window).without(coverage.all());
        reconciler.mergeReserve(
            situation(window, coverage, Spans.of(window), lag),
            () -> {
              state.willAdd(window);
              state.saveIfDue();
            });
        lots.fill(window, uncovered);
        state.merged(window, uncovered);
      }
    }
  }

  /** Deletes the part of the reserve that the saved state no longer needs. */
  void trimReserve(PairState.Snapshot saved, long lag) {
    long needed =
        saved.role().isActive() && saved.watched().isEmpty()
            ? saved.since()
            : Math.min(saved.since(), saved.watched().start()) - lag;
    Span first = reserve.reader().firstCycle(Span.ALL);
    if (first != null && first.end() <= needed) {
      reserve.maintenance().erase(new Span(Times.BEGIN, needed));
    }
  }

  /** Withdraws this node's samples where samples of the partner have arrived since. */
  void resolveConflicts(long lag, BooleanSupplier hasTime) throws IOException {
    for (Span span : state.snapshot().conflicts().all()) {
      for (Span part : windows(span)) {
        if (!hasTime.getAsBoolean()) {
          return;
        }
        // This comes first, because new conflicts may arrive during the work.
        state.resolved(part);
        try {
          Coverage coverage = state.snapshot().coverage();
          reconciler.resolveConflicts(
              situation(
                  new Span(part.start() - lag, part.end() + Precedence.SAME_EVENT),
                  coverage,
                  coverage.of(self).filled(),
                  lag));
        } catch (IOException | RuntimeException e) {
          state.expect(part);
          throw e;
        }
      }
    }
  }

  /**
   * Marks the times that neither node has watched.
   *
   * @param pending the times that the partner may still fill
   * @param runSince tells for the start of an outage when its run began; the end of time if there
   *     is no run
   */
  void markOutages(Spans pending, LongUnaryOperator runSince) throws IOException {
    PairState.Snapshot known = state.snapshot();
    Spans watched = known.coverage().all().and(known.watched()).and(pending);
    for (Span outage : Spans.of(watched.hull()).without(watched).all()) {
      if (!known.outages().contains(outage.start()) && outage.start() < known.since()) {
        long since = runSince.applyAsLong(outage.start());
        if (since <= outage.start() && !recorder.archive().recording().isComputed()) {
          OutageMarker.mark(recorder.archive(), recorder.store(), since, outage);
        }
        state.updateOutages(spans -> spans.and(outage));
      }
    }
  }

  /** Takes the marks and substitutes back where a node turns out to have been watching. */
  void withdrawCoveredOutages() throws IOException {
    PairState.Snapshot known = state.snapshot();
    for (Span covered : known.outages().within(known.coverage().all()).all()) {
      for (Span window : windows(covered)) {
        OutageMarker.withdraw(recorder.store(), window);
      }

      // What is left of the outage begins later, and needs a marker of its own.
      state.updateOutages(spans -> spans.without(new Span(covered.start(), covered.end() + 1)));
    }
  }

  /** Forgets what both nodes know and have dealt with. */
  void forgetFinished(PairMessage.Report theirs, long lag) {
    PairState.Snapshot known = state.snapshot();
    state.forgetBefore(
        LongStream.of(
                    known.since(),
                    theirs.frontier(),
                    known.watched().start(),
                    known.conflicts().start(),
                    theirs.watched().start(),
                    known
                        .coverage()
                        .all()
                        .without(theirs.coverage().all())
                        .within(new Span(theirs.coverage().all().start(), Times.END))
                        .start(),
                    unmarkedOutages(known, theirs).start())
                .min()
                .orElseThrow()
            - 2 * lag);
  }

  /** The outages that the active node has yet to mark. */
  private Spans unmarkedOutages(PairState.Snapshot known, PairMessage.Report theirs) {
    Spans covered = known.coverage().all();
    return theirs.role().isActive()
        ? Spans.NONE
        : Spans.of(covered.hull()).without(covered).without(known.outages());
  }

  private Precedence.Situation situation(Span window, Coverage coverage, Spans present, long lag) {
    return new Precedence.Situation(
        recorder.archive(),
        self,
        window,
        coverage.lostBy(self),
        coverage.of(self.other()).led(),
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
