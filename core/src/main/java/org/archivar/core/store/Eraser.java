package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;

/**
 * Takes history away for good: whole cycles, or a variable out of each. It runs with no checkpoint
 * or merge beside it.
 */
record Eraser(Shelf shelf, Cycles cycles, Housekeeper housekeeper, Object lock) {
  /** Erases the cycles that lie within the span. */
  void erase(Span span) throws IOException {
    Predicate<Cycle> within = cycle -> span.within(cycle.span).equals(cycle.span);
    for (Cycle cycle : filed(span, within)) {
      Path path = requireNonNull(cycle.file).path();
      shelf.tree().willChange(requireNonNull(path.getParent()));
      synchronized (lock) {
        requireNonNull(cycle.file).willGo();
        shelf.disk().delete(path);
        cycles.forgetFile(cycle);
      }
      shelf.disk().syncName(path);
    }
    synchronized (lock) {
      cycles.lots().keepOnly(lot -> cycles.within(lot).findFirst().isPresent());
    }
  }

  /** Rewrites every file that has the variable without it. */
  void erase(String variable, ArchiveProfile profile) throws IOException {
    synchronized (lock) {
      cycles.unfiled().stream()
          .filter(cycle -> !cycle.sealed && cycle.lastTime > Times.BEGIN)
          .forEach(cycle -> cycle.endAt(cycle.lastTime + 1));
    }
    for (Cycle cycle : filed(Span.ALL, each -> true)) {
      try (CycleView view =
          new CycleView(cycle.span, shelf, List.of(requireNonNull(cycle.file)), List.of(), false)) {
        if (view.named(variable).isEmpty()) {
          continue;
        }
      }
      Merge.without(cycle, variable).run(shelf, profile, cycles, lock);
    }
  }

  /** First all goes into the files, so that no journal or part can bring anything back. */
  private List<Cycle> filed(Span span, Predicate<Cycle> chosen) throws IOException {
    boolean unfiled;
    synchronized (lock) {
      unfiled = cycles.unfiled().stream().anyMatch(chosen);
    }
    if (unfiled || housekeeper.failure() != null) {
      housekeeper.fileAll(chosen);
    }
    synchronized (lock) {
      return cycles.within(span).filter(cycle -> cycle.file != null && chosen.test(cycle)).toList();
    }
  }
}
