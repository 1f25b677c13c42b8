package org.archivar.core.store;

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

/** An archive file on the disk: a closed cycle, or a spilled part of any cycle. */
final class StoredFile {
  private final Path path;
  private final FileHeader header;
  private final List<Lot> lots;
  private final long bytes;
  private @Nullable Set<AwaitedFile> unopened;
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
      keep(known);
    }
    return known;
  }

  /** The contents, if they are in memory and sound. */
  @Nullable Contents known() {
    Contents known = contents.get();
    return known == null || known.damage() != null ? null : known;
  }

  /** Notes a reader that has not had to open the file yet, or no longer needs it. */
  void awaitedBy(AwaitedFile reader, boolean waiting) {
    synchronized (this) {
      unopened = unopened == null && waiting ? new HashSet<>() : unopened;
      if (unopened != null
          && (waiting ? unopened.add(reader) : unopened.remove(reader))
          && unopened.isEmpty()) {
        unopened = null;
      }
    }
  }

  /** It is about to be replaced or deleted, so its readers must open it now. */
  void willGo() throws IOException {
    List<AwaitedFile> readers;
    synchronized (this) {
      readers = unopened == null ? List.of() : List.copyOf(unopened);
    }
    for (AwaitedFile reader : readers) {
      reader.open();
    }
  }

  void keep(Contents read) {
    contents = new SoftReference<>(read);
  }
}
