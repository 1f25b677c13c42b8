package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.DiskFile;
import org.archivar.core.store.file.Contents;
import org.archivar.core.store.file.FileHeader;
import org.archivar.core.store.file.VariableTable;
import org.jspecify.annotations.Nullable;

/** An archive file on the disk: the file of a closed cycle, or a spill file. */
final class StoredFile {
  private final Path path;
  private final FileHeader header;
  private final List<Lot> lots;
  private final long bytes;
  private final Object lock = new Object();

  /** The leases that have not opened the file yet. Most files have none, and then no set. */
  @GuardedBy("lock")
  private @Nullable Set<FileLease> unopened;

  private volatile SoftReference<@Nullable Contents> contents = new SoftReference<>(null);

  StoredFile(Path path, FileHeader header, List<Lot> lots, long bytes) {
    this.path = path;
    this.header = header;
    this.lots = lots;
    this.bytes = bytes;
  }

  static StoredFile read(Disk disk, Path path, VariableTable.Cache tables) throws IOException {
    try (DiskFile file = disk.open(path)) {
      Contents contents = Contents.read(file, tables);
      return new StoredFile(path, contents.header(), contents.description().lots(), file.size());
    }
  }

  List<Lot> lots() {
    return lots;
  }

  Path path() {
    return path;
  }

  FileHeader header() {
    return header;
  }

  long bytes() {
    return bytes;
  }

  Contents contents(DiskFile file, VariableTable.Cache tables) throws IOException {
    Contents known = contents.get();
    if (known == null) {
      known = Contents.read(file, tables);
      cache(known);
    }
    return known;
  }

  /** The contents, if they are in memory and sound. */
  @Nullable Contents cachedContents() {
    Contents known = contents.get();
    return known == null || known.damage() != null ? null : known;
  }

  void addUnopened(FileLease lease) {
    synchronized (lock) {
      if (unopened == null) {
        unopened = new HashSet<>();
      }
      unopened.add(lease);
    }
  }

  void removeUnopened(FileLease lease) {
    synchronized (lock) {
      if (unopened != null && unopened.remove(lease) && unopened.isEmpty()) {
        unopened = null;
      }
    }
  }

  /** The file is about to be replaced or deleted, so every lease must open it now. */
  void openForLeases() throws IOException {
    List<FileLease> leases;
    synchronized (lock) {
      leases = unopened == null ? List.of() : List.copyOf(unopened);
    }
    for (FileLease lease : leases) {
      lease.open();
    }
  }

  void cache(Contents read) {
    contents = new SoftReference<>(read);
  }
}
