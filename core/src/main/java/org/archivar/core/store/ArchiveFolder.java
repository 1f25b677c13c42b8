package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.file.VariableTable;

/** One archive's home on the disk, and the order in which its files may come and go. */
final class ArchiveFolder {
  private final Path home;
  private final FileAccess access;
  private final FileTree tree;
  private final Object lock = new Object();

  /** The folders in which a file has been renamed, and that have not been synced since. */
  @GuardedBy("lock")
  private final Set<Path> unsyncedFolders = new LinkedHashSet<>();

  @GuardedBy("lock")
  private final Deque<Path> replacedFiles = new ArrayDeque<>();

  ArchiveFolder(Storage storage, String archiveId, Path home) throws IOException {
    this.home = home;
    VariableTable.Cache tables = new VariableTable.Cache();
    tree = new FileTree(storage.disk(), home, tables);
    access =
        new FileAccess(storage.disk(), tables, new DamageLog(storage, archiveId, damageFolder()));
  }

  Disk disk() {
    return access.disk();
  }

  FileAccess access() {
    return access;
  }

  FileTree tree() {
    return tree;
  }

  Path home() {
    return home;
  }

  Path journalFolder() {
    return home.resolve("journal");
  }

  Path damageFolder() {
    return home.resolve(StoreLayout.DAMAGED_FOLDER);
  }

  /**
   * Makes a renamed file durable, and then deletes what it replaces. What fails is tried again by
   * {@link #finishReplacements}.
   */
  void finishReplacement(Path renamed, List<Path> replaced) throws IOException {
    synchronized (lock) {
      syncLater(renamed);
      deleteLater(replaced);
      finishReplacements();
    }
  }

  void syncLater(Path renamed) {
    synchronized (lock) {
      unsyncedFolders.add(requireNonNull(renamed.getParent()));
    }
  }

  void deleteLater(List<Path> files) {
    synchronized (lock) {
      replacedFiles.addAll(files);
    }
  }

  /** The journal may forget what is in files only after this has succeeded. */
  void finishReplacements() throws IOException {
    synchronized (lock) {
      access.damage().saveCopies();
      for (Iterator<Path> each = unsyncedFolders.iterator(); each.hasNext(); each.remove()) {
        disk().syncFolder(each.next());
      }
      // Oldest first and one by one: the newest spill file tells recovery that the others are
      // replaced.
      while (!replacedFiles.isEmpty()) {
        disk().delete(replacedFiles.getFirst());
        disk().syncName(replacedFiles.getFirst());
        replacedFiles.removeFirst();
      }
    }
  }
}
