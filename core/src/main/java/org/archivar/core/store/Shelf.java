package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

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

/**
 * One archive's place on the disk, what reading its files needs, and the order in which they may
 * come and go.
 */
final class Shelf {
  private final Disk disk;
  private final Path home;
  private final FileTree tree;
  private final DamageLog damage;
  private final VariableTable.Cache tables = new VariableTable.Cache();
  private final Set<Path> unsyncedFolders = new LinkedHashSet<>();
  private final Deque<Path> replacedFiles = new ArrayDeque<>();

  Shelf(Storage storage, String archiveId, Path home) throws IOException {
    this(storage.disk(), storage, archiveId, home);
  }

  /** Files are read from the disk, and damage is set aside in the storage. */
  Shelf(Disk disk, Storage storage, String archiveId, Path home) throws IOException {
    this.disk = disk;
    this.home = home;
    this.tree = new FileTree(disk, home, tables);
    this.damage = new DamageLog(storage, archiveId, damageFolder());
  }

  Disk disk() {
    return disk;
  }

  FileTree tree() {
    return tree;
  }

  DamageLog damage() {
    return damage;
  }

  VariableTable.Cache tables() {
    return tables;
  }

  Path home() {
    return home;
  }

  Path journalFolder() {
    return home.resolve("journal");
  }

  Path damageFolder() {
    return home.resolve(ArchiveStore.DAMAGED);
  }

  /**
   * Makes a renamed file durable, then deletes what it replaces. What fails is retried by {@link
   * #settleAll}.
   */
  synchronized void settle(Path renamed, List<Path> replaced) throws IOException {
    syncLater(renamed);
    discardLater(replaced);
    settleAll();
  }

  synchronized void syncLater(Path renamed) {
    unsyncedFolders.add(requireNonNull(renamed.getParent()));
  }

  synchronized void discardLater(List<Path> files) {
    replacedFiles.addAll(files);
  }

  /** The journal may forget what is in files only after this has succeeded. */
  synchronized void settleAll() throws IOException {
    damage.secure();
    for (Iterator<Path> folders = unsyncedFolders.iterator(); folders.hasNext(); folders.remove()) {
      disk.syncFolder(folders.next());
    }
    // Oldest first and one by one: the newest part tells recovery that the others are replaced.
    while (!replacedFiles.isEmpty()) {
      disk.delete(replacedFiles.getFirst());
      disk.syncName(replacedFiles.getFirst());
      replacedFiles.removeFirst();
    }
  }
}
