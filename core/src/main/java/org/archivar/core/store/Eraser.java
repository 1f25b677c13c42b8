package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.archivar.core.base.time.Span;

/** Deletes history for good: whole cycles, or one variable out of each cycle. */
final class Eraser {
  private final ArchiveFolder folder;
  private final CycleTable table;
  private final CycleFiles files;
  private final ChangeTracker changes;
  private final MergeWriter writer;
  private final Checkpointer checkpointer;
  private final DiskHealth health;

  Eraser(
      ArchiveFolder folder,
      CycleTable table,
      CycleFiles files,
      ChangeTracker changes,
      MergeWriter writer,
      Checkpointer checkpointer,
      DiskHealth health) {
    this.folder = folder;
    this.table = table;
    this.files = files;
    this.changes = changes;
    this.writer = writer;
    this.checkpointer = checkpointer;
    this.health = health;
  }

  /** Erases the cycles that lie within the span. */
  void erase(Span span) {
    Predicate<Span> isWithin = cycle -> span.within(cycle).equals(cycle);
    whilePaused(
        () -> {
          fileFirst(cycle -> isWithin.test(cycle.span));
          for (Map.Entry<Span, StoredFile> each : table.read(cycles -> cycles.filesWithin(span))) {
            if (isWithin.test(each.getKey())) {
              Path path = each.getValue().path();
              folder.tree().beforeChangeIn(requireNonNull(path.getParent()));
              files.delete(each.getKey(), each.getValue());
              folder.disk().syncName(path);
            }
          }
          table.forgetLotsWithoutCycle();
        });
  }

  void eraseWithFigures(Span span) {
    erase(span);
    changes.trackErased(span);
  }

  /** Rewrites every file that has the variable without it. */
  void erase(String variable) {
    whilePaused(
        () -> {
          table.endOpenCycles();
          fileFirst(cycle -> true);
          List<Merge> rewrites =
              table.read(
                  cycles ->
                      cycles
                          .within(Span.ALL)
                          .filter(cycle -> cycle.file != null)
                          .map(Merge::rewrite)
                          .toList());
          for (Merge rewrite : rewrites) {
            if (has(rewrite.sources(), variable)) {
              writer.writeWithout(rewrite, variable);
            }
          }
        });
  }

  private boolean has(CycleSnapshot cycle, String variable) throws IOException {
    try (CycleView view = new CycleView(cycle, folder.access(), false)) {
      return !view.named(variable).isEmpty();
    }
  }

  /** All samples go into the cycles' files, so that no journal or spill file can bring any back. */
  private void fileFirst(Predicate<Cycle> chosen) throws IOException {
    if (table.read(cycles -> cycles.unfiled().stream().anyMatch(chosen))
        || checkpointer.failure() != null) {
      checkpointer.fileAll(chosen);
    }
  }

  private void whilePaused(Checkpointer.Work work) {
    try {
      checkpointer.whilePaused(checkpointer.isClosed() ? () -> {} : work);
    } catch (IOException e) {
      throw health.refusal(e);
    }
  }
}
