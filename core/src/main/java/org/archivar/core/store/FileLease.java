package org.archivar.core.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.archivar.core.store.disk.DiskFile;
import org.jspecify.annotations.Nullable;

/**
 * A reader's right to one version of a file. The file is opened only when it is needed, or just
 * before it is replaced or deleted. A long range is mostly answered from indexes in memory, and
 * opening all its files would take longest.
 */
final class FileLease implements Closeable {
  private final StoredFile stored;
  private final FileAccess access;
  private final Object lock = new Object();

  @GuardedBy("lock")
  private @Nullable DiskFile file;

  @GuardedBy("lock")
  private boolean opened;

  /** The caller sees to it that the file is not replaced meanwhile; see {@link CycleFiles}. */
  FileLease(StoredFile stored, FileAccess access) {
    this.stored = stored;
    this.access = access;
    stored.addUnopened(this);
  }

  Path path() {
    return stored.path();
  }

  /** Any thread may call it. Returns null if the file has vanished, which is reported as damage. */
  @Nullable DiskFile open() throws IOException {
    synchronized (lock) {
      if (!opened) {
        try {
          file = access.disk().open(stored.path());
        } catch (NoSuchFileException e) {
          reportDamage("the file is gone");
        }
        opened = true;
        stored.removeUnopened(this);
      }
      return file;
    }
  }

  void reportDamage(String cause) {
    access
        .damage()
        .report(stored.path(), stored.header().journalMark(), stored.header().span(), cause);
  }

  @Override
  public void close() throws IOException {
    synchronized (lock) {
      opened = true;
      stored.removeUnopened(this);
      DiskFile open = file;
      file = null;
      if (open != null) {
        open.close();
      }
    }
  }
}
