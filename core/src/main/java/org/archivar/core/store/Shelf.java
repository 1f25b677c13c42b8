package org.archivar.core.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.file.VariableTable;
import org.archivar.core.time.Span;
import org.archivar.core.time.Times;

/** Where one archive keeps its files, and what reading them needs. */
final class Shelf {
  static final String SUFFIX = ".arc";

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyMMddHHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Storage storage;
  private final String archiveId;
  private final Path home;
  private final DamageLog damage;
  private final VariableTable.Cache tables = new VariableTable.Cache();
  private final Set<Path> unsyncedFolders = new LinkedHashSet<>();
  private final Deque<Path> replacedFiles = new ArrayDeque<>();

  Shelf(Storage storage, String archiveId, Path home) throws IOException {
    this.storage = storage;
    this.archiveId = archiveId;
    this.home = home;
    this.damage = new DamageLog(storage, archiveId, home.resolve("damaged"));
  }

  Disk disk() {
    return storage.disk();
  }

  DamageLog damage() {
    return damage;
  }

  VariableTable.Cache tables() {
    return tables;
  }

  Path journalFolder() {
    return home.resolve("journal");
  }

  /**
   * A free name for a cycle's file. Shorter cycles get deeper folders, so that each stays small.
   */
  Path newFile(Span span) {
    long length = span.end() - span.start();
    String folders =
        length >= Times.DAY
            ? "uuuu"
            : length >= 3_600_000 ? "uuuu/MM" : length >= 60_000 ? "uuuu/MM/dd" : "uuuu/MM/dd/HH";
    Instant end = Instant.ofEpochMilli(Math.min(span.end(), Times.END - 1));
    Path folder =
        home.resolve(
            DateTimeFormatter.ofPattern(folders, Locale.ROOT).withZone(ZoneOffset.UTC).format(end));
    String stem = archiveId + STAMP.format(end);
    Path file = folder.resolve(stem + SUFFIX);
    for (int suffix = 2; disk().exists(file); suffix++) {
      file = folder.resolve(stem + "-" + suffix + SUFFIX);
    }
    return file;
  }

  /** The files of closed cycles. Drafts that a crash has left are deleted on the way. */
  List<Path> findFiles() throws IOException {
    List<Path> files = new ArrayList<>();
    find(home, files);
    return files;
  }

  private void find(Path folder, List<Path> files) throws IOException {
    for (Path entry : disk().list(folder)) {
      String name = String.valueOf(entry.getFileName());
      if (name.endsWith(SUFFIX)) {
        files.add(entry);
      } else if (name.endsWith(SUFFIX + ".tmp")) {
        disk().delete(entry);
      } else if (name.chars().allMatch(Character::isDigit)) {
        find(entry, files);
      }
    }
  }

  /**
   * Makes a renamed file durable, then deletes what it replaces. What fails is retried by {@link
   * #settleAll}.
   */
  void settle(Path renamed, List<Path> replaced) throws IOException {
    synchronized (this) {
      syncLater(renamed);
      discardLater(replaced);
    }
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
      disk().syncFolder(folders.next());
    }
    // Oldest first and one by one: the newest part tells recovery that the others are replaced.
    while (!replacedFiles.isEmpty()) {
      disk().delete(replacedFiles.getFirst());
      disk().syncName(replacedFiles.getFirst());
      replacedFiles.removeFirst();
    }
  }
}
