package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.archivar.core.base.time.Span;

/**
 * The list of a store's closed cycles, kept until a file comes, changes or goes. Retention asks for
 * it often, and an archive may have very many files.
 */
final class ClosedCycleList {
  private record Files(long changes, List<Map.Entry<Span, StoredFile>> all) {}

  private final CycleTable table;
  private final FileTree tree;
  private final Object lock = new Object();

  @GuardedBy("lock")
  private List<ClosedCycle> list = List.of();

  /** The table's count of file changes for which the list is right. */
  @GuardedBy("lock")
  private long listedAt = -1;

  ClosedCycleList(CycleTable table, FileTree tree) {
    this.table = table;
    this.tree = tree;
  }

  List<ClosedCycle> get() throws IOException {
    synchronized (lock) {
      if (table.read(Cycles::fileChanges) != listedAt) {
        Files files =
            table.read(cycles -> new Files(cycles.fileChanges(), cycles.filesWithin(Span.ALL)));
        UnaryOperator<Path> relative = tree.relativizer();
        list =
            files.all().stream()
                .map(each -> describe(each.getKey(), each.getValue(), relative))
                .toList();
        listedAt = files.changes();
      }
      return list;
    }
  }

  private static ClosedCycle describe(Span span, StoredFile file, UnaryOperator<Path> relative) {
    return new ClosedCycle(
        span,
        file.path(),
        relative.apply(file.path()),
        file.bytes(),
        file.header().samples(),
        ClosedCycle.versionOf(file.header()));
  }

  /**
   * These oldest cycles have been deleted. If nothing else has changed, the list is shortened and
   * not made anew, which a backlog of expiries would ask for at each cycle.
   */
  void removeOldest(List<ClosedCycle> oldest, Span span) {
    synchronized (lock) {
      int count = oldest.size();
      long expected = listedAt + count;
      if (table.read(
              cycles -> cycles.fileChanges() == expected && cycles.firstWithin(span).isEmpty())
          && list.size() >= count
          && list.subList(0, count).equals(oldest)) {
        list = list.subList(count, list.size());
        listedAt = expected;
      }
    }
  }
}
