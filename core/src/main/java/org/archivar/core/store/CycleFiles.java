package org.archivar.core.store;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.archivar.core.base.time.Span;
import org.archivar.core.store.disk.Disk;
import org.jspecify.annotations.Nullable;

/**
 * Keeps readers safe from files that are replaced or deleted. A reader learns of a file and takes a
 * {@link FileLease} on it in one step. A file changes on the disk and in the {@link CycleTable} in
 * one step too, after it has been opened for all who have a lease. So readers may wait for a rename
 * or a deletion, while recording, which needs only the table, does not.
 */
final class CycleFiles {
  private final FileAccess access;
  private final CycleTable table;

  /** While it is free, every file that the table names is on the disk under that name. */
  private final Object lock = new Object();

  CycleFiles(FileAccess access, CycleTable table) {
    this.access = access;
    this.table = table;
  }

  /** A view of the first cycle in a range, and whether the range had no later cycle. */
  record First(CycleView view, boolean isLast) {}

  /** See {@link CycleSnapshot#around}. */
  CycleView viewAround(long time, @Nullable Collection<String> names) {
    synchronized (lock) {
      return view(table.read(cycles -> CycleSnapshot.around(time, names, cycles)));
    }
  }

  /** The named variables (null: all) in the first cycle that overlaps the range. */
  Optional<First> viewFirst(Span range, @Nullable Collection<String> names) {
    record Found(CycleSnapshot snapshot, boolean isLast) {}
    synchronized (lock) {
      Optional<Found> found =
          table.read(
              cycles -> {
                List<Cycle> next = cycles.within(range).limit(2).toList();
                return next.stream()
                    .findFirst()
                    .map(first -> CycleSnapshot.of(first, first.files(), names))
                    .map(snapshot -> new Found(snapshot, next.size() == 1));
              });
      return found.map(each -> new First(view(each.snapshot()), each.isLast()));
    }
  }

  /** Takes the leases. No file is opened before it is read. */
  private CycleView view(CycleSnapshot snapshot) {
    return new CycleView(snapshot, access, true);
  }

  /** A lease on the file of every closed cycle. */
  List<FileLease> leaseAll() {
    synchronized (lock) {
      return table.read(cycles -> cycles.filesWithin(Span.ALL)).stream()
          .map(each -> new FileLease(each.getValue(), access))
          .toList();
    }
  }

  /** Renames the merge's draft into its place, and has it replace the merge's sources. */
  void replace(Merge merge, StoredFile written) throws IOException {
    synchronized (lock) {
      for (StoredFile source : merge.sources().files()) {
        source.openForLeases();
      }
      access.disk().rename(Disk.draftOf(written.path()), written.path());
      table.install(merge, written);
    }
  }

  void delete(Span cycle, StoredFile file) throws IOException {
    synchronized (lock) {
      file.openForLeases();
      access.disk().delete(file.path());
      table.forgetFile(cycle);
    }
  }
}
