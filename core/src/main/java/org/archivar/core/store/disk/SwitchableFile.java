package org.archivar.core.store.disk;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * An open file that can let go of its original and go on with a copy. Its reads take turns, as they
 * do in any channel on Windows.
 */
final class SwitchableFile implements DiskFile {
  private final Set<SwitchableFile> open;
  private volatile @Nullable Path path;
  private final Object lock = new Object();

  @GuardedBy("lock")
  private DiskFile file;

  /** How many open files share {@link #file}. */
  @GuardedBy("lock")
  private AtomicInteger users = new AtomicInteger(1);

  @GuardedBy("lock")
  private boolean closed;

  /** The new file stays in the set {@code open} until it is closed. */
  SwitchableFile(Path path, DiskFile file, Set<SwitchableFile> open) {
    this.path = path;
    this.file = file;
    this.open = open;
    open.add(this);
  }

  boolean isAt(Path other) {
    return other.equals(path);
  }

  void movedTo(Path other) {
    path = other;
  }

  /** Switches the readers to the copy. The last reader that is closed closes the copy. */
  static void switchAll(List<SwitchableFile> readers, DiskFile copy) throws IOException {
    AtomicInteger users = new AtomicInteger(1);
    try {
      for (SwitchableFile reader : readers) {
        reader.switchTo(copy, users);
      }
    } finally {
      release(copy, users);
    }
  }

  private void switchTo(DiskFile copy, AtomicInteger itsUsers) throws IOException {
    synchronized (lock) {
      if (!closed) {
        DiskFile original = file;
        itsUsers.incrementAndGet();
        file = copy;
        users = itsUsers;
        path = null;
        original.close();
      }
    }
  }

  private static void release(DiskFile file, AtomicInteger users) throws IOException {
    if (users.decrementAndGet() == 0) {
      file.close();
    }
  }

  @Override
  public byte[] read(long position, int length) throws IOException {
    synchronized (lock) {
      return file.read(position, length);
    }
  }

  @Override
  public void write(long position, byte[] bytes, int length) throws IOException {
    synchronized (lock) {
      file.write(position, bytes, length);
    }
  }

  @Override
  public long size() throws IOException {
    synchronized (lock) {
      return file.size();
    }
  }

  /**
   * Syncs without the lock, so that writes need not wait. A file that is being written is never
   * replaced.
   */
  @Override
  public void sync() throws IOException {
    current().sync();
  }

  private DiskFile current() {
    synchronized (lock) {
      return file;
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (lock) {
      if (!closed) {
        closed = true;
        try {
          release(file, users);
        } finally {
          open.remove(this);
        }
      }
    }
  }
}
