package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.archivar.core.base.bytes.CorruptData;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.FileName;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.file.VariableTable;
import org.jspecify.annotations.Nullable;

/**
 * The files of an archive's closed cycles, in folders by date: finding them, naming new ones, and
 * their indexes.
 */
final class FileTree {
  static final String SUFFIX = ".arc";

  /** Opening fewer files than this is as quick as an index. */
  private static final int WORTH_AN_INDEX = 8;

  /** Is told of a file that is there and cannot be used, or that an index lists and is gone. */
  @FunctionalInterface
  interface DamageListener {
    void found(Path file, Span span, String cause);
  }

  private final Disk disk;
  private final Path home;
  private final VariableTable.Cache tables;
  private final OtherFolders others;
  private final Object lock = new Object();

  @GuardedBy("lock")
  private final Set<Path> unindexed = new LinkedHashSet<>();

  @GuardedBy("lock")
  private final Set<Path> reserved = new HashSet<>();

  private final AtomicLong sequence = new AtomicLong();

  /** The folder that is being filled. It gets no index yet. */
  @GuardedBy("lock")
  private @Nullable Path newest;

  FileTree(Disk disk, Path home, VariableTable.Cache tables) throws IOException {
    this.tables = tables;
    this.disk = disk;
    this.home = home;
    this.others = new OtherFolders(disk, home);
  }

  /**
   * Checks that the archive's own folder can be used. A folder with another archive's files cannot.
   */
  void claim(ArchiveProfile profile) throws IOException {
    Path root = root(profile);
    if (!root.equals(home)
        && !others.all().contains(root)
        && disk.list(root).stream().anyMatch(FileTree::isDateFolder)) {
      throw new FileAlreadyExistsException(
          root.toString(), null, "it holds another archive's files; choose an empty folder");
    }
    others.claim(root);
  }

  private Path root(ArchiveProfile profile) {
    return profile.folder() == null ? home : profile.folder().resolve(profile.id());
  }

  /** The path within the archive, whichever of its folders holds the file. */
  Path relative(Path file) throws IOException {
    return relativizer().apply(file);
  }

  UnaryOperator<Path> relativizer() throws IOException {
    List<Path> roots = others.all();
    return file ->
        roots.stream().filter(file::startsWith).findFirst().orElse(home).relativize(file);
  }

  long nextSequence() {
    return sequence.incrementAndGet();
  }

  /**
   * Reserves a free name for a cycle's file. Shorter cycles get deeper folders, so that each stays
   * small.
   */
  Path reserveName(ArchiveProfile profile, FileName.Facts facts) throws IOException {
    synchronized (lock) {
      long length = facts.span().end() - facts.span().start();
      String depth =
          length >= Times.DAY
              ? "uuuu"
              : length >= 3_600_000 ? "uuuu/MM" : length >= 60_000 ? "uuuu/MM/dd" : "uuuu/MM/dd/HH";
      // A folder that could not be claimed has been reported; its files are kept at home.
      Path root = others.all().contains(root(profile)) ? root(profile) : home;
      Path folder =
          root.resolve(
              DateTimeFormatter.ofPattern(depth, Locale.ROOT)
                  .format(
                      Instant.ofEpochMilli(Math.min(facts.span().end(), Times.END - 1))
                          .atZone(ZoneOffset.UTC)));
      try {
        return free(folder, profile.fileName().of(facts));
      } catch (InvalidPathException notInThisLocale) {
        return free(folder, FileName.DEFAULT.of(facts));
      }
    }
  }

  @GuardedBy("lock")
  private Path free(Path folder, String stem) {
    Path file = folder.resolve(stem + SUFFIX);
    for (int suffix = 2; disk.exists(file) || !reserved.add(file); suffix++) {
      file = folder.resolve(stem + "-" + suffix + SUFFIX);
    }
    return file;
  }

  /** Ends the reservation: the file exists now, or will not be written. */
  void releaseName(Path file) {
    synchronized (lock) {
      reserved.remove(file);
    }
  }

  /** To be called before a file appears in the folder or changes. */
  void beforeChangeIn(Path folder) throws IOException {
    synchronized (lock) {
      others.all();
      disk.createFolder(folder);
      if (!folder.equals(newest)) {
        FolderIndex.drop(disk, folder);
      }
      unindexed.add(folder);
      newest = folder;
    }
  }

  /** Finds all files of the archive. Drafts that a crash has left are deleted on the way. */
  List<StoredFile> findAll(DamageListener damage) throws IOException {
    synchronized (lock) {
      List<StoredFile> files = new ArrayList<>();
      find(home, files, damage);
      for (Path root : others.all()) {
        find(root, files, damage);
      }
      sequence.set(files.stream().mapToLong(file -> file.header().sequence()).max().orElse(0));
      return files;
    }
  }

  @GuardedBy("lock")
  private void find(Path folder, List<StoredFile> files, DamageListener damage) throws IOException {
    List<Path> entries = disk.list(folder);
    Map<Path, StoredFile> indexed =
        new HashMap<>(
            entries.contains(folder.resolve(FolderIndex.NAME))
                ? FolderIndex.read(disk, folder)
                : Map.of());
    for (Path entry : entries) {
      StoredFile known = indexed.remove(entry);
      if (known != null) {
        files.add(known);
      } else if (isArchiveFile(entry)) {
        unindexed.add(folder);
        try {
          files.add(StoredFile.read(disk, entry, tables));
        } catch (CorruptData e) {
          damage.found(entry, Span.ALL, e.toString());
        }
      } else if (entry.toString().endsWith(SUFFIX + ".tmp")) {
        disk.delete(entry);
      } else if (isDateFolder(entry)) {
        find(entry, files, damage);
      }
    }
    for (StoredFile gone : indexed.values()) {
      unindexed.add(folder);
      damage.found(gone.path(), gone.header().span(), "the file is gone");
    }
  }

  private static boolean isArchiveFile(Path entry) {
    return entry.toString().endsWith(SUFFIX);
  }

  private static boolean isDateFolder(Path entry) {
    return String.valueOf(entry.getFileName()).matches("\\d{2,4}");
  }

  /** Whether a folder other than the one being filled lacks its index. */
  boolean lacksAnIndex() {
    synchronized (lock) {
      return nextToIndex() != null;
    }
  }

  @GuardedBy("lock")
  private @Nullable Path nextToIndex() {
    Path beingFilled = newest;
    return unindexed.stream().filter(each -> !each.equals(beingFilled)).findFirst().orElse(null);
  }

  /** Writes one missing index. No file may be written meanwhile. */
  void writeOneMissingIndex() throws IOException {
    synchronized (lock) {
      Path folder = nextToIndex();
      if (folder == null) {
        return;
      }
      // Not tried again until the folder changes or the next start: an index only saves time.
      reindex(folder);
    }
  }

  /**
   * Reads the folder's files, and writes its index unless it is still being filled. No file may be
   * written meanwhile.
   */
  List<StoredFile> reindex(Path folder) throws IOException {
    synchronized (lock) {
      if (!folder.equals(newest)) {
        unindexed.remove(folder);
      }
      List<StoredFile> files = new ArrayList<>();
      for (Path entry : disk.list(folder)) {
        if (isArchiveFile(entry)) {
          files.add(StoredFile.read(disk, entry, tables));
        }
      }
      // A damaged file is not indexed: its header would be taken for that of a sound copy put in
      // its place.
      if (files.size() < WORTH_AN_INDEX
          || folder.equals(newest)
          || files.stream().anyMatch(file -> file.header().isSalvaged())) {
        FolderIndex.drop(disk, folder);
      } else {
        FolderIndex.write(disk, folder, files);
      }
      return files;
    }
  }
}
