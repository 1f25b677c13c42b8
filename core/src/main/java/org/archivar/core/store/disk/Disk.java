package org.archivar.core.store.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A file system. Nothing is durable until it has been synced: contents by file, names by folder.
 */
public interface Disk {
  /** Creates an empty file, or empties an existing one. */
  DiskFile create(Path file) throws IOException;

  DiskFile open(Path file) throws IOException;

  /** Renames atomically, replacing the target. */
  void rename(Path from, Path to) throws IOException;

  /** Deletes a file or an empty folder, if it exists. */
  void delete(Path file) throws IOException;

  boolean exists(Path path);

  /** What is directly in the folder; nothing if it does not exist. */
  List<Path> list(Path folder) throws IOException;

  /** Creates the folder and its parents, durably. */
  void createFolder(Path folder) throws IOException;

  void syncFolder(Path folder) throws IOException;

  /** Makes the name of the file, or its absence, durable. */
  default void syncName(Path file) throws IOException {
    syncFolder(requireNonNull(file.getParent()));
  }

  /** Copies the first {@code length} bytes. The copy appears whole or not at all. */
  default void copy(DiskFile source, long length, Path target) throws IOException {
    publish(
        target,
        copy -> {
          for (long done = 0; done < length; done += 1 << 20) {
            byte[] bytes = source.read(done, (int) Math.min(1 << 20, length - done));
            copy.write(done, bytes, bytes.length);
          }
        });
  }

  /** Reads a small file: its first 16 MiB at most. */
  default byte[] readAll(Path file) throws IOException {
    try (DiskFile open = open(file)) {
      return open.read(0, (int) Math.min(open.size(), 16 << 20));
    }
  }

  /** Writes the file durably. It appears whole or not at all. */
  default void writeAll(Path file, byte[] bytes) throws IOException {
    publish(file, draft -> draft.write(0, bytes, bytes.length));
  }

  /** Fills a file. */
  @FunctionalInterface
  interface Filling {
    void into(DiskFile file) throws IOException;
  }

  /** Has the file filled, and makes it durable. It appears whole or not at all. */
  default void publish(Path file, Filling filling) throws IOException {
    createFolder(requireNonNull(file.getParent()));
    try (DiskFile draft = create(draftOf(file))) {
      filling.into(draft);
      draft.sync();
    }
    rename(draftOf(file), file);
    syncName(file);
  }

  /** The name that a file has until it is complete. */
  static Path draftOf(Path file) {
    return file.resolveSibling(file.getFileName() + ".tmp");
  }
}
