package org.archivar.core.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.archivar.core.store.disk.DiskFile;
import org.jspecify.annotations.Nullable;

/** A file that is opened only when it is needed, or just before it is replaced or deleted. */
final class AwaitedFile implements Closeable {
  private final StoredFile stored;
  private final Shelf shelf;
  private @Nullable DiskFile file;
  private boolean opened;

  /** The caller holds the store's lock, so the file is still the cycle's. */
  AwaitedFile(StoredFile stored, Shelf shelf) {
    this.stored = stored;
    this.shelf = shelf;
    stored.awaitedBy(this, true);
  }

  Path path() {
    return stored.path();
  }

  /** From any thread. Null if it has vanished, which is reported. */
  synchronized @Nullable DiskFile open() throws IOException {
    if (!opened) {
      try {
        file = shelf.disk().open(stored.path());
      } catch (NoSuchFileException e) {
        report("the file is gone");
      }
      opened = true;
      stored.awaitedBy(this, false);
    }
    return file;
  }

  void report(String cause) {
    shelf
        .damage()
        .report(stored.path(), stored.header().journalMark(), stored.header().span(), cause);
  }

  @Override
  public synchronized void close() throws IOException {
    opened = true;
    stored.awaitedBy(this, false);
    DiskFile open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }
}
